import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Item, Section } from "@/components/ui/section";
import type { AccountStatus, Credentials, Rights } from "@/lib/contracts/account";
import { t, withTexts } from "@/lib/messages/translate";
import { Activity, KeyList, LoginList, Sessions } from "../account/credential-lists";
import { useCredentials } from "../account/use-credentials";
import { ActionTable } from "../roles/action-table";

export interface Security {
  credentials: Credentials;
  rights: Rights;
  /** Whether the reader may act on this account. */
  mayManage: boolean;
  mayIssueLink: boolean;
}

const ABOUT_INVITATION: Partial<Record<AccountStatus, string>> = withTexts(
  {},
  {
    "not-invited": "users-page.invitation.notSent",
    invited: "users-page.invitation.notAccepted",
    "invitation-expired": "users-page.invitation.expired",
  },
);

export function UserSecurity({
  userId,
  security,
  onIssueLink,
}: {
  userId: number;
  security: Security;
  onIssueLink: () => Promise<void>;
}): ReactNode {
  const { rights, mayManage, mayIssueLink } = security;
  const account = useCredentials(userId, security.credentials, mayManage);
  const { credentials, refresh, revoke, act } = account;
  const isNew = !credentials.hasPassword && credentials.logins.length === 0;
  const isOwn = credentials.sessions.some(({ isCurrent }) => isCurrent);
  return (
    <>
      <Section title={t("users-page.rights.title")}>
        <ActionTable
          label={t("users-page.rights.label")}
          cell={({ path }, action) => (
            <span className="block px-1 py-1 text-xs">
              {rights.permissions.find((held) => held.view === path && held.action === action)?.roles.join(", ") ?? (
                <span className="text-muted">{t("users-page.rights.notHeld")}</span>
              )}
            </span>
          )}
        />
        {rights.limits.map(({ role, limits }) => (
          <Item key={role} title={role} detail={`${limits.join(". ")}.`} />
        ))}
      </Section>
      <Section title={t("users-page.signingIn.title")}>
        <Item
          title={
            credentials.hasPassword ? t("users-page.signingIn.hasPassword") : t("users-page.signingIn.hasNoPassword")
          }
          detail={ABOUT_INVITATION[credentials.status]}
        >
          {mayIssueLink && (
            <Button onClick={() => void onIssueLink().then(refresh)}>
              {isNew ? t("users-page.invitation.invite") : t("users-page.signingIn.issueReset")}
            </Button>
          )}
        </Item>
        {credentials.status === "unconfirmed" && (
          <Item title={t("users-page.unconfirmed.title")} detail={t("users-page.unconfirmed.detail")}>
            {mayManage && (
              <ConfirmButton
                label={t("users-page.unconfirmed.confirm")}
                question={t("users-page.unconfirmed.question")}
                consequence={t("users-page.unconfirmed.consequence")}
                onConfirm={() => act("POST", `accounts/${userId}/confirmation`)}
              />
            )}
          </Item>
        )}
        <LoginList {...account} />
        {credentials.recoveryCodesLeft !== null && (
          <Item title={t("users-page.secondFactor.title")}>
            {revoke && !isOwn && (
              <ConfirmButton
                label={t("users-page.secondFactor.remove")}
                question={t("users-page.secondFactor.question")}
                consequence={t("users-page.secondFactor.consequence")}
                onConfirm={() => revoke("second-factor")}
              />
            )}
          </Item>
        )}
      </Section>
      {credentials.keys.length > 0 && (
        <Section title={t("account-page.keys.title")}>
          <KeyList {...account} />
        </Section>
      )}
      <Sessions {...account} />
      <Activity {...account} />
    </>
  );
}
