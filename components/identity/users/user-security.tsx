import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Item, Section } from "@/components/ui/section";
import type { AccountStatus, Credentials, Rights } from "@/lib/contracts/account";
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

const ABOUT_INVITATION: Partial<Record<AccountStatus, string>> = {
  "not-invited": "This user has not been invited yet.",
  invited: "This user has not accepted their invitation yet.",
  "invitation-expired": "This user’s invitation has expired.",
};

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
      <Section title="What this user may do, and through which role">
        <ActionTable
          label="Rights by page"
          cell={({ path }, action) => (
            <span className="block px-1 py-1 text-xs">
              {rights.permissions.find((held) => held.view === path && held.action === action)?.roles.join(", ") ?? (
                <span className="text-muted">no</span>
              )}
            </span>
          )}
        />
        {rights.limits.map(({ role, limits }) => (
          <Item key={role} title={role} detail={`${limits.join(". ")}.`} />
        ))}
      </Section>
      <Section title="Signing in">
        <Item
          title={credentials.hasPassword ? "Has a password" : "Has no password"}
          detail={ABOUT_INVITATION[credentials.status]}
        >
          {mayIssueLink && (
            <Button onClick={() => void onIssueLink().then(refresh)}>{isNew ? "Invite" : "Issue a reset link"}</Button>
          )}
        </Item>
        {credentials.status === "unconfirmed" && (
          <Item
            title="Email not confirmed"
            detail="This user registered, and has not shown that the address is theirs."
          >
            {mayManage && (
              <ConfirmButton
                label="Confirm"
                question="Confirm the email?"
                consequence="Do this only if you are sure that its owner made this account. Anyone can register under any address."
                onConfirm={() => act("POST", `accounts/${userId}/confirmation`)}
              />
            )}
          </Item>
        )}
        <LoginList {...account} />
        {credentials.recoveryCodesLeft !== null && (
          <Item title="Has a second factor">
            {revoke && !isOwn && (
              <ConfirmButton
                label="Remove"
                question="Remove the second factor?"
                consequence="Do this only if you are sure who is asking. The user is signed out, and can add an app again."
                onConfirm={() => revoke("second-factor")}
              />
            )}
          </Item>
        )}
      </Section>
      {credentials.keys.length > 0 && (
        <Section title="API keys">
          <KeyList {...account} />
        </Section>
      )}
      <Sessions {...account} />
      <Activity {...account} />
    </>
  );
}
