import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { t } from "@/lib/messages/translate";
import type { Action } from "@/lib/resources/model/view";
import { Heading } from "./heading";

interface Props {
  emailAddress: string | null;
  /** Absent for a user who may see no page at all. */
  denied: { page: string; action: Action } | undefined;
  wayBack: string | undefined;
  /** The form for another account. */
  children: ReactNode;
}

export function AccessDenied({ emailAddress, denied, wayBack, children }: Props): ReactNode {
  const account = emailAddress ?? "";
  const refusal = denied
    ? t("sign-in-page.denied.action", { account, ...denied })
    : t("sign-in-page.denied.everyPage", { account });
  return (
    <>
      <Heading title={t("sign-in-page.denied.title")} />
      <Notice tone="warning">
        {refusal} {t("sign-in-page.denied.remedy")}
      </Notice>
      <ButtonLink href={wayBack ?? "/account"}>
        {wayBack ? t("sign-in-page.denied.goBack") : t("sign-in-page.denied.openAccount")}
      </ButtonLink>
      <h2 className="border-t pt-4 text-base font-semibold">{t("sign-in-page.denied.useAnother")}</h2>
      {children}
    </>
  );
}
