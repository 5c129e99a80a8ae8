"use client";

import { useState, type ReactNode } from "react";
import { ShortForm } from "@/components/form/short-form";
import { api } from "@/lib/client/api";
import { registrationFields } from "@/lib/contracts/account-fields";
import { Heading } from "./heading";

export function Register({ sendsMail }: { sendsMail: boolean }): ReactNode {
  const [isSent, setSent] = useState(false);
  if (isSent) {
    return (
      <Heading title="Thank you">
        Unless that email had an account already, it has one now.{" "}
        {sendsMail &&
          "Open the link that Muster is mailing you, to confirm the address. Should none arrive, sign in and ask again on your account page. "}
        You will see the portal’s pages once an administrator has given you a role.
      </Heading>
    );
  }
  return (
    <>
      <Heading title="Create an account" />
      <ShortForm
        fields={registrationFields}
        action="Create the account"
        autoComplete={{ name: "name" }}
        submit={(body) => api("POST", "registrations", { body }).then(() => setSent(true))}
      />
    </>
  );
}
