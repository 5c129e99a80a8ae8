"use client";

import { useState, type ReactNode } from "react";
import { ShortForm } from "@/components/form/short-form";
import { api } from "@/lib/client/api";
import { signIn } from "@/lib/client/session";
import type { Provider } from "@/lib/contracts/account";
import { confirmationFields, newPasswordFields, resetRequestFields } from "@/lib/contracts/account-fields";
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
      <ShortForm fields={newPasswordFields} action="Set the password and sign in" submit={submit} />
      <OtherWays providers={providers} verb="Continue with" returnTo="/" intent={`invitation:${token}`} />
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
      action="Confirm and sign in"
      autoComplete={{ password: "current-password" }}
      submit={submit}
    />
  );
}

export function RequestReset(): ReactNode {
  const [isSent, setSent] = useState(false);
  if (isSent)
    return (
      <Heading title="Check your mail">
        If that address has an account, Muster is mailing it a link that works for 2 hours. Should none arrive, ask an
        administrator for one.
      </Heading>
    );
  return (
    <>
      <Heading title="Reset your password">Muster will mail you a link to choose a new one.</Heading>
      <ShortForm
        fields={resetRequestFields}
        action="Send the link"
        submit={(body) => api("POST", "password-resets", { body }).then(() => setSent(true))}
      />
    </>
  );
}
