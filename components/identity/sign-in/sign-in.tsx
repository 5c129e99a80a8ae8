"use client";

import type { ReactNode } from "react";
import { ShortForm } from "@/components/form/short-form";
import { Notice } from "@/components/ui/notice";
import { signIn } from "@/lib/client/session";
import { describeRefusal, type Provider } from "@/lib/contracts/account";
import { signInFields } from "@/lib/contracts/account-fields";
import { t } from "@/lib/messages/translate";
import { OtherWays } from "../account/provider-buttons";

interface Props {
  returnTo: string;
  providers: Provider[];
  mayRegister: boolean;
  /** Why the last attempt was refused. */
  refusal: string | null;
}

export function SignIn({ returnTo, providers, mayRegister, refusal }: Props): ReactNode {
  return (
    <>
      {refusal && <Notice>{describeRefusal(refusal)}</Notice>}
      <ShortForm
        fields={signInFields}
        action={t("sign-in-page.signIn")}
        autoComplete={{ password: "current-password" }}
        submit={({ email, password }) => signIn(email, password, returnTo)}
      />
      <OtherWays providers={providers} returnTo={returnTo} />
      <p className="flex justify-between gap-3">
        <a className="link" href="/reset-password">
          {t("sign-in-page.forgotPassword")}
        </a>
        {mayRegister && (
          <a className="link" href="/register">
            {t("sign-in-page.register.title")}
          </a>
        )}
      </p>
    </>
  );
}
