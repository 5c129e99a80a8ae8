"use client";

import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { ShortForm } from "@/components/form/short-form";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/section";
import { ShownOnce } from "@/components/ui/shown-once";
import { api } from "@/lib/client/api";
import { describeRefusal, type Credentials, type Provider } from "@/lib/contracts/account";
import { keyFields, newPasswordFields, passwordChangeFields, profileFields } from "@/lib/contracts/account-fields";
import type { Values } from "@/lib/resources/model/field";
import { Activity, KeyList, LoginList, Sessions } from "./credential-lists";
import { OwnSecondFactor } from "./own-second-factor";
import { ProviderButtons } from "./provider-buttons";
import { UnconfirmedEmail } from "./unconfirmed-email";
import { useCredentials } from "./use-credentials";

interface Props {
  userId: number;
  emailAddress: string | null;
  profile: Values;
  credentials: Credentials;
  providers: Provider[];
  sendsMail: boolean;
  /** Why linking a login has just failed. */
  refusal: string | null;
  isJustConfirmed: boolean;
}

export function AccountPage({
  userId,
  emailAddress,
  profile,
  credentials: first,
  providers,
  sendsMail,
  refusal,
  isJustConfirmed,
}: Props): ReactNode {
  const router = useRouter();
  const account = useCredentials(userId, first, true);
  const { credentials, refresh } = account;
  const [newKey, setNewKey] = useState<{ id: number; key: string }>();

  async function saveProfile(body: Values): Promise<void> {
    await api("PATCH", "me", { body });
    toast("Your profile is saved.");
    router.refresh();
  }
  async function savePassword(body: Values): Promise<void> {
    await api("PUT", "me/password", { body });
    toast("Your password is changed, and your other sessions are ended.");
    refresh();
  }
  async function createKey(body: Values): Promise<void> {
    setNewKey((await api<{ id: number; key: string }>("POST", "me/keys", { body })).data);
    refresh();
  }

  return (
    <>
      <div className="flex h-12 shrink-0 items-center gap-3 border-b px-4">
        <h1 className="text-base font-semibold">Account</h1>
        <span className="truncate text-muted">{emailAddress}</span>
      </div>
      <div className="flex-1 overflow-y-auto">
        <div className="mx-auto flex max-w-2xl flex-col gap-8 px-4 py-6">
          {refusal && <Notice>{describeRefusal(refusal)}</Notice>}
          {isJustConfirmed && credentials.status === "ready" && (
            <p role="status" className="rounded-md border px-3 py-3">
              Your email is confirmed. Pages appear in the menu as an administrator gives you roles.
            </p>
          )}
          {credentials.status === "unconfirmed" && <UnconfirmedEmail sendsMail={sendsMail} />}
          <Section title="Profile">
            <ShortForm inPage fields={profileFields} values={profile} action="Save the profile" submit={saveProfile} />
          </Section>
          <Section title="Password">
            <ShortForm
              inPage
              key={String(credentials.hasPassword)}
              fields={credentials.hasPassword ? passwordChangeFields : newPasswordFields}
              action={credentials.hasPassword ? "Change the password" : "Set a password"}
              submit={savePassword}
            />
          </Section>
          <OwnSecondFactor {...account} />
          {providers.length + credentials.logins.length > 0 && (
            <Section title="Linked logins">
              <LoginList {...account} />
              <div className="flex flex-wrap gap-2">
                <ProviderButtons providers={providers} verb="Link" returnTo="/account" intent="link" />
              </div>
            </Section>
          )}
          <Section title="API keys">
            <p className="text-muted">A key lets a program act as you, with the rights that you have at the time.</p>
            <KeyList {...account} />
            {newKey && credentials.keys.some(({ id }) => id === newKey.id) && (
              <ShownOnce label="New key" secret={newKey.key}>
                Copy the key now. It is not shown again.
              </ShownOnce>
            )}
            <ShortForm inPage fields={keyFields} action="Create a key" submit={createKey} />
          </Section>
          <Sessions {...account} />
          <Activity {...account} />
        </div>
      </div>
    </>
  );
}
