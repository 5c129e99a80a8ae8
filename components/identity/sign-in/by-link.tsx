"use client";

import { useState, type ReactNode } from "react";
import { ShortForm } from "@/components/form/short-form";
import { api } from "@/lib/client/api";
import { signIn } from "@/lib/client/session";
import type { Provider } from "@/lib/contracts/account";
import { confirmationFields, newPasswordFields, resetRequestFields } from "@/lib/contracts/account-fields";
import { t } from "@/lib/messages/translate";
import type { Values } from "@/lib/resources/model/field";
import { OtherWays } from "../account/provider-buttons";
import { Heading } from "./heading";
import { useOnce } from "./use-once";

interface Link {
  token: string;
  emailAddress: string | null;
}

/** Accepts an invitation, or completes a reset. */
export function ChoosePassword({ token, emailAddress, providers }: Link & { providers: Provider[] }): ReactNode {
  const once = useOnce();
  async function submit({ password }: Values): Promise<void> {
    await once(() => api("POST", "passwords", { body: { token, password } }));
    await signIn(emailAddress, password, "/");
  }
  return (
    <>
      <ShortForm fields={newPasswordFields} action={t("sign-in-page.link.setPassword")} submit={submit} />
      <OtherWays providers={providers} returnTo="/" intent={`invitation:${token}`} />
    </>
  );
}

export function ConfirmEmail({ token, emailAddress }: Link): ReactNode {
  const once = useOnce();
  async function submit({ password }: Values): Promise<void> {
    await once(() => api("POST", "registrations/confirmation", { body: { token, password } }));
    await signIn(emailAddress, password, "/account?confirmed");
  }
  return (
    <ShortForm
      fields={confirmationFields}
      action={t("sign-in-page.confirmation.action")}
      autoComplete={{ password: "current-password" }}
      submit={submit}
    />
  );
}

export function RequestReset(): ReactNode {
  const [isSent, setSent] = useState(false);
  if (isSent) return <Heading title={t("sign-in-page.reset.sentTitle")}>{t("sign-in-page.reset.sentText")}</Heading>;
  return (
    <>
      <Heading title={t("sign-in-page.reset.title")}>{t("sign-in-page.reset.help")}</Heading>
      <ShortForm
        fields={resetRequestFields}
        action={t("sign-in-page.reset.send")}
        submit={(body) => api("POST", "password-resets", { body }).then(() => setSent(true))}
      />
    </>
  );
}
