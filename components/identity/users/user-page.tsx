"use client";

import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { CheckList, type Choice } from "@/components/form/check-list";
import type { StructureEditor } from "@/components/form/structure-field";
import { RecordPage } from "@/components/resource/record-page";
import { api } from "@/lib/client/api";
import type { IssuedLink } from "@/lib/contracts/account";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { users } from "@/lib/resources/declared/users";
import type { RecordData } from "@/lib/resources/model/resource";
import type { Abilities } from "@/lib/resources/model/view";
import { ClaimsEditor } from "./claims-editor";
import { LinkDialog } from "./link-dialog";
import { UserSecurity, type Security } from "./user-security";

interface Props {
  abilities: Abilities;
  roles: Choice<number>[];
  /** Both are absent for a new user, who is invited on saving. */
  record?: RecordData | undefined;
  security?: Security | undefined;
}

export function UserPage({ abilities, roles, record, security }: Props): ReactNode {
  const [shown, setShown] = useState<{ issued: IssuedLink; close: () => void }>();
  const editors: Record<string, StructureEditor> = {
    roleIds: ({ value, onChange }) => <CheckList choices={roles} chosen={value} onChange={onChange} />,
    claims: (props) => <ClaimsEditor {...props} />,
  };

  const invites = !record && abilities.fields.create.includes("password");

  async function issueLink({ id }: RecordData): Promise<void> {
    try {
      const { data: issued } = await api<IssuedLink>("POST", `accounts/${id}/link`);
      await new Promise<void>((close) => setShown({ issued, close }));
      setShown(undefined);
    } catch (error) {
      toast.error(t("users-page.link.notIssued", { reason: messageOf(error) }));
    }
  }

  async function invite(user: RecordData): Promise<void> {
    if (user.isActive === false) toast(t("users-page.invitation.inactive"));
    else await issueLink(user);
  }

  return (
    <>
      <RecordPage
        resourceName={users.name}
        {...{ abilities, record, editors }}
        action={invites ? t("users-page.invitation.saveAndInvite") : undefined}
        afterSave={invites ? invite : undefined}
      >
        {record && security && (
          <UserSecurity userId={record.id} security={security} onIssueLink={() => issueLink(record)} />
        )}
      </RecordPage>
      {shown && <LinkDialog issued={shown.issued} onClose={shown.close} />}
    </>
  );
}
