"use client";

import { useState, type ReactNode } from "react";
import { ShortForm } from "@/components/form/short-form";
import { api } from "@/lib/client/api";
import { registrationFields } from "@/lib/contracts/account-fields";
import { t } from "@/lib/messages/translate";
import { Heading } from "./heading";

export function Register({ sendsMail }: { sendsMail: boolean }): ReactNode {
  const [isSent, setSent] = useState(false);
  if (isSent) {
    return (
      <Heading title={t("sign-in-page.register.thanks")}>
        {t("sign-in-page.register.done")} {sendsMail && `${t("sign-in-page.register.openLink")} `}
        {t("sign-in-page.register.awaitRole")}
      </Heading>
    );
  }
  return (
    <>
      <Heading title={t("sign-in-page.register.title")} />
      <ShortForm
        fields={registrationFields}
        action={t("sign-in-page.register.action")}
        autoComplete={{ name: "name" }}
        submit={(body) => api("POST", "registrations", { body }).then(() => setSent(true))}
      />
    </>
  );
}
