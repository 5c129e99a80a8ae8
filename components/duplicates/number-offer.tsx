"use client";

import type { ReactNode } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { useApiQuery } from "@/lib/client/use-api-query";
import type { NextNumber } from "@/lib/contracts/duplicates";
import { t } from "@/lib/messages/translate";

const FIELD = "employeeNumber";

type NumberForm = Record<typeof FIELD, string>;

/** Offers the next employee number while the form around it has none, or one that was refused. */
export function NumberOffer(): ReactNode {
  const form = useFormContext<NumberForm>();
  const typed = useWatch<NumberForm>({ name: FIELD });
  const number = useApiQuery<NextNumber>("next-employee-number").data?.number;
  if (!number || (typed && !form.getFieldState(FIELD, form.formState).invalid)) return null;
  function accept(offered: string): void {
    form.setValue(FIELD, offered, { shouldDirty: true, shouldValidate: true });
    form.setFocus(FIELD);
  }
  return (
    <button
      type="button"
      className="link cursor-pointer self-start py-0.5 text-left wrap-anywhere"
      onClick={() => accept(number)}
    >
      {t("duplicates.useNumber", { number })}
    </button>
  );
}
