import type { ReactNode } from "react";
import { dayText } from "@/lib/client/days";
import { useLocale } from "@/lib/client/locale";
import { useIsHydrated } from "@/lib/client/use-is-hydrated";
import { t } from "@/lib/messages/translate";
import { employees } from "@/lib/resources/declared/employees";
import type { RecordData } from "@/lib/resources/model/resource";
import { warningsOf } from "@/lib/resources/schemas/warnings";
import { Badge } from "../ui/badge";
import { Notice } from "../ui/notice";

/** Marks an employee who is not on the staff on the reader's today, which only the browser knows. */
export function AbsenceMark({ record: { hireDate, endDate } }: { record: RecordData }): ReactNode {
  const locale = useLocale();
  if (!useIsHydrated()) return null;
  const today = dayText(new Date());
  const text =
    typeof endDate === "string" && endDate < today
      ? t("employee-page.left", { date: locale.date(endDate) })
      : typeof hireDate === "string" && hireDate > today && t("employee-page.starts", { date: locale.date(hireDate) });
  return text && <Badge>{text}</Badge>;
}

export function DoubtfulDates({ record }: { record: RecordData }): ReactNode {
  // The server's HTML cannot know the reader's today.
  const warnings = warningsOf(employees, record, useIsHydrated() ? dayText(new Date()) : "");
  return warnings.length > 0 && <Notice tone="warning">{warnings.map(({ message }) => message).join(" ")}</Notice>;
}
