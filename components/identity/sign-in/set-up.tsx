"use client";

import type { ReactNode } from "react";
import { ShortForm } from "@/components/form/short-form";
import { api } from "@/lib/client/api";
import { signIn } from "@/lib/client/session";
import { newAccountFields } from "@/lib/contracts/account-fields";
import { t } from "@/lib/messages/translate";
import type { Values } from "@/lib/resources/model/field";
import { Heading } from "./heading";
import { useOnce } from "./use-once";

export function SetUp({ token }: { token: string }): ReactNode {
  const once = useOnce();
  async function submit(account: Values): Promise<void> {
    await once(() => api("POST", "setup", { body: { token, ...account } }));
    await signIn(account.emailAddress, account.password, "/");
  }
  return (
    <>
      <Heading title={t("sign-in-page.welcome")}>{t("sign-in-page.setUp.help")}</Heading>
      <ShortForm
        fields={newAccountFields}
        autoComplete={{ name: "name" }}
        action={t("sign-in-page.setUp.action")}
        submit={submit}
      />
    </>
  );
}

export function SetupLinkNeeded({ hasExpired }: { hasExpired: boolean }): ReactNode {
  return (
    <Heading title={hasExpired ? t("sign-in-page.setUp.invalid") : t("sign-in-page.setUp.pending")}>
      {t("sign-in-page.setUp.openLink")}
    </Heading>
  );
}
