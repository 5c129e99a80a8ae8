"use client";

import Link from "next/link";
import { useState, type ReactNode } from "react";
import { addDays, dayText, describeTime, localTime, readersZone } from "@/lib/client/days";
import { useLocale } from "@/lib/client/locale";
import { useApiQuery } from "@/lib/client/use-api-query";
import type { OccurrenceList } from "@/lib/contracts/occurrence";
import { t } from "@/lib/messages/translate";
import { Section } from "../ui/section";
import { keyOf } from "./event-chip";

const SHOWN = 8;

/** The coming events that an employee organises or attends. Absent while there are none. */
export function EmployeeEvents({ id }: { id: number }): ReactNode {
  const [locale, [today]] = [useLocale(), useState(() => new Date())];
  const asked = new URLSearchParams({
    employeeId: String(id),
    from: dayText(today),
    to: dayText(addDays(today, 366)),
    timeZone: readersZone(),
  });
  const items = useApiQuery<OccurrenceList>(`calendar/events?${asked.toString()}`).data?.items ?? [];
  if (items.length === 0) return null;
  return (
    <Section title={t("calendar-page.comingEvents")}>
      <ul className="flex flex-col gap-1.5">
        {items.slice(0, SHOWN).map((item) => (
          <li key={keyOf(item)} className="flex flex-wrap justify-between gap-x-3">
            <Link prefetch={false} className="link" href={`/calendar?view=week&date=${dayText(localTime(item.start))}`}>
              {item.title}
            </Link>
            <span className="text-muted">{describeTime(item, locale)}</span>
          </li>
        ))}
      </ul>
    </Section>
  );
}
