import { CalendarDays } from "lucide-react";
import type { ReactNode } from "react";
import { useLocale } from "@/lib/client/locale";
import { EmptyState } from "../ui/empty-state";
import { Section } from "../ui/section";
import { dayText, LONG_DAY, onDay } from "./days";
import { EventChip, keyOf, type ViewProps } from "./event-chip";

export function ListView({ days, items, onOpen }: ViewProps): ReactNode {
  const locale = useLocale();
  const busy = days.map((day) => ({ day, own: onDay(items, day) })).filter(({ own }) => own.length > 0);
  return (
    <div className="mx-auto flex min-h-full max-w-2xl flex-col gap-5 p-4">
      {busy.length === 0 && (
        <EmptyState
          icon={CalendarDays}
          title="Nothing in these days"
          text="Events appear here once they are added, imported or synced."
        />
      )}
      {busy.map(({ day, own }) => (
        <Section key={dayText(day)} title={locale.format(day, LONG_DAY)}>
          <div data-day={dayText(day)} className="flex flex-col gap-1">
            {own.map((item) => (
              <EventChip key={keyOf(item)} {...{ item, day, onOpen }} className="py-2" />
            ))}
          </div>
        </Section>
      ))}
    </div>
  );
}
