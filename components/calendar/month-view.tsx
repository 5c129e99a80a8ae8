import { clsx } from "clsx";
import type { ReactNode } from "react";
import { useLocale } from "@/lib/client/locale";
import type { ListedOccurrence } from "@/lib/resources/calendar";
import { dayText, LONG_DAY, onDay } from "./days";
import { EventChip, keyOf, type ViewProps } from "./event-chip";

const SHOWN = 3;

export function DayNumber({
  day,
  onShowDay,
  isFaint,
}: {
  day: Date;
  onShowDay: ViewProps["onShowDay"];
  isFaint?: boolean;
}): ReactNode {
  const isToday = dayText(day) === dayText(new Date());
  return (
    <button
      type="button"
      aria-label={useLocale().format(day, LONG_DAY)}
      aria-current={isToday ? "date" : undefined}
      className={clsx(
        "size-6 shrink-0 cursor-pointer rounded-full text-xs tabular-nums",
        isToday ? "bg-accent font-semibold text-on-accent" : "hover:bg-hover",
        isFaint && !isToday && "text-muted",
      )}
      onClick={() => onShowDay(day)}
    >
      {day.getDate()}
    </button>
  );
}

/** The first few of a day's events, and the way to the rest. */
export function SomeEvents({ day, items, onOpen, onShowDay }: Omit<ViewProps, "days"> & { day: Date }): ReactNode {
  const isEvent = ({ layer }: ListedOccurrence): number => Number(layer === "events");
  const shown = items
    .toSorted((a, b) => isEvent(b) - isEvent(a))
    .slice(0, items.length > SHOWN + 1 ? SHOWN : undefined);
  return (
    <>
      {shown.map((item) => (
        <EventChip key={keyOf(item)} {...{ item, day, onOpen }} />
      ))}
      {items.length > shown.length && (
        <button
          type="button"
          className="h-6 cursor-pointer truncate px-1.5 text-left text-xs text-muted hover:text-ink"
          onClick={() => onShowDay(day)}
        >
          {items.length - shown.length} more
        </button>
      )}
    </>
  );
}

export function MonthView({ days, items, ...handlers }: ViewProps): ReactNode {
  const locale = useLocale();
  const month = days[10]?.getMonth();
  return (
    <div className="grid min-h-full min-w-160 grid-cols-7 grid-rows-[auto] auto-rows-[minmax(8.5rem,1fr)]">
      {days.slice(0, 7).map((day) => (
        <p key={day.getDay()} className="border-b px-2 py-1.5 text-xs font-medium text-muted">
          {locale.format(day, { weekday: "short" })}
        </p>
      ))}
      {days.map((day) => (
        <div
          key={dayText(day)}
          data-day={dayText(day)}
          className={clsx(
            "flex min-w-0 flex-col gap-0.5 border-r border-b p-1",
            day.getMonth() !== month && "bg-panel",
          )}
        >
          <DayNumber day={day} onShowDay={handlers.onShowDay} isFaint={day.getMonth() !== month} />
          <SomeEvents day={day} items={onDay(items, day)} {...handlers} />
        </div>
      ))}
    </div>
  );
}
