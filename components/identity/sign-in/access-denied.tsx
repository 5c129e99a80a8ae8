import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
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
  const refusal = !denied
    ? "has no page to see yet"
    : denied.action === "read"
      ? `may not open the page ${denied.page}`
      : `may not ${denied.action} records on the page ${denied.page}`;
  return (
    <>
      <Heading title="No access" />
      <Notice tone="warning">
        You are signed in as {emailAddress}, and this account {refusal}. An administrator can change that.
      </Notice>
      <ButtonLink href={wayBack ?? "/account"}>{wayBack ? "Go back" : "Open my account"}</ButtonLink>
      <h2 className="border-t pt-4 text-base font-semibold">Use another account</h2>
      {children}
    </>
  );
}
