"use client";

import type { ReactNode } from "react";
import { ShortForm } from "@/components/form/short-form";
import { api } from "@/lib/client/api";
import { signIn } from "@/lib/client/session";
import { newAccountFields } from "@/lib/contracts/account-fields";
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
      <Heading title="Welcome to Muster">
        Create the first administrator. You will sign in with this email and password.
      </Heading>
      <ShortForm
        fields={newAccountFields}
        autoComplete={{ name: "name" }}
        action="Create administrator"
        submit={submit}
      />
    </>
  );
}

export function SetupLinkNeeded({ hasExpired }: { hasExpired: boolean }): ReactNode {
  return (
    <Heading title={hasExpired ? "This set-up link is not valid" : "Muster is not set up yet"}>
      To create the first administrator, open the link that Muster printed in the terminal when it started. Starting
      Muster again prints a new one.
    </Heading>
  );
}
