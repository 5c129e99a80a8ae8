"use client";

import { useSearchParams } from "next/navigation";
import { useEffect, type ReactNode } from "react";
import { useFormContext } from "react-hook-form";
import { toast } from "sonner";
import { api } from "@/lib/client/api";
import type { EdiResumed } from "@/lib/contracts/edi";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { EDI_VIEW, ediAgreements, PARTNER_FIELDS } from "@/lib/resources/declared/edi";
import type { RecordData } from "@/lib/resources/model/resource";
import type { Abilities } from "@/lib/resources/model/view";
import type { StructureEditor } from "../form/structure-field";
import { RecordPage } from "../resource/record-page";
import { MapEditor } from "./map-editor";
import { useWaitingMessages } from "./map-preview";
import { announce } from "./wording";

const editors: Record<string, StructureEditor> = { map: (props) => <MapEditor {...props} /> };

/** A suspended message offers its partners in the address. */
function PartnersFromAddress(): null {
  const [{ setValue }, address] = [useFormContext(), useSearchParams()];
  useEffect(() => {
    for (const name of ["name", ...PARTNER_FIELDS]) if (address.has(name)) setValue(name, address.get(name));
  }, [address, setValue]);
  return null;
}

function WhatIsDelivered(): ReactNode {
  const total = useWaitingMessages()?.total ?? 0;
  if (total === 0) return null;
  return <p className="text-muted">{t("edi-page.agreement.resumes", { count: total })}</p>;
}

export function AgreementPage({ abilities, record }: { abilities: Abilities; record?: RecordData }): ReactNode {
  const message = Number(useSearchParams().get("message"));
  const resumes = message > 0 && abilities.actions.includes("update");
  const resume = (): Promise<void> =>
    api<{ resumed: EdiResumed }>("POST", `edi/messages/${message}/resume?all`).then(
      // After the message about the agreement, which would cover it.
      ({ data }) => void setTimeout(() => announce(data.resumed)),
      (error: unknown) => void toast.error(messageOf(error)),
    );
  return (
    <RecordPage
      resourceName={ediAgreements.name}
      {...{ abilities, record, editors }}
      action={resumes ? t("edi-page.agreement.saveAndDeliver") : undefined}
      afterSave={resumes ? resume : undefined}
      returnTo={message ? `${EDI_VIEW}?message=${message}` : undefined}
    >
      {!record && <PartnersFromAddress />}
      {resumes && <WhatIsDelivered />}
    </RecordPage>
  );
}
