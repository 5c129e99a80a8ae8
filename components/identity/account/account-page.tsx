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
import { t } from "@/lib/messages/translate";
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
    toast(t("account-page.profile.saved"));
    router.refresh();
  }
  async function savePassword(body: Values): Promise<void> {
    await api("PUT", "me/password", { body });
    toast(t("account-page.password.changed"));
    refresh();
  }
  async function createKey(body: Values): Promise<void> {
    setNewKey((await api<{ id: number; key: string }>("POST", "me/keys", { body })).data);
    refresh();
  }

  return (
    <>
      <div className="flex h-12 shrink-0 items-center gap-3 border-b px-4">
        <h1 className="text-base font-semibold">{t("account-page.title")}</h1>
        <span className="truncate text-muted">{emailAddress}</span>
      </div>
      <div className="flex-1 overflow-y-auto">
        <div className="mx-auto flex max-w-2xl flex-col gap-8 px-4 py-6">
          {refusal && <Notice>{describeRefusal(refusal)}</Notice>}
          {isJustConfirmed && credentials.status === "ready" && (
            <p role="status" className="rounded-md border px-3 py-3">
              {t("account-page.email.confirmed")}
            </p>
          )}
          {credentials.status === "unconfirmed" && <UnconfirmedEmail sendsMail={sendsMail} />}
          <Section title={t("account-page.profile.title")}>
            <ShortForm
              inPage
              fields={profileFields}
              values={profile}
              action={t("account-page.profile.save")}
              submit={saveProfile}
            />
          </Section>
          <Section title={t("account-page.password.title")}>
            <ShortForm
              inPage
              key={String(credentials.hasPassword)}
              fields={credentials.hasPassword ? passwordChangeFields : newPasswordFields}
              action={credentials.hasPassword ? t("account-page.password.change") : t("account-page.password.set")}
              submit={savePassword}
            />
          </Section>
          <OwnSecondFactor {...account} />
          {providers.length + credentials.logins.length > 0 && (
            <Section title={t("account-page.logins.title")}>
              <LoginList {...account} />
              <div className="flex flex-wrap gap-2">
                <ProviderButtons providers={providers} returnTo="/account" intent="link" />
              </div>
            </Section>
          )}
          <Section title={t("account-page.keys.title")}>
            <p className="text-muted">{t("account-page.keys.help")}</p>
            <KeyList {...account} />
            {newKey && credentials.keys.some(({ id }) => id === newKey.id) && (
              <ShownOnce label={t("account-page.keys.new")} secret={newKey.key}>
                {t("account-page.keys.copyNow")}
              </ShownOnce>
            )}
            <ShortForm inPage fields={keyFields} action={t("account-page.keys.create")} submit={createKey} />
          </Section>
          <Sessions {...account} />
          <Activity {...account} />
        </div>
      </div>
    </>
  );
}
