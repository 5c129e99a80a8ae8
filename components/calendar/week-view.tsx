import type { ReactNode } from "react";
import { useLocale } from "@/lib/client/locale";
import type { ListedOccurrence } from "@/lib/resources/calendar";
import { addDays, CLOCK, dayText, localTime, onDay } from "./days";
import { EventChip, keyOf, type ViewProps } from "./event-chip";
import { DayNumber, SomeEvents } from "./month-view";

const HOUR_PX = 48;
const HOURS = Array.from({ length: 24 }, (_, hour) => hour);
const COLUMNS = "grid grid-cols-[4rem_repeat(7,minmax(0,1fr))]";

interface Placed {
  item: ListedOccurrence;
  top: number;
  bottom: number;
  lane: number;
  /** Shared by the events that overlap it, directly or through others. */
  group: { lanes: number[] };
}

/** By the clock, so that a day on which the clocks change still lines up with the hours beside it. */
function place(items: ListedOccurrence[], day: Date): Placed[] {
  const hourOf = (text: string): number => {
    const time = localTime(text);
    return time < day ? 0 : time >= addDays(day, 1) ? 24 : time.getHours() + time.getMinutes() / 60;
  };
  let group = { lanes: [] as number[] };
  return items.map((item) => {
    const top = hourOf(item.start);
    const bottom = Math.max(hourOf(item.end), top + 0.5);
    if (group.lanes.every((end) => end <= top)) group = { lanes: [] };
    const lane = [...group.lanes, 0].findIndex((end) => end <= top);
    group.lanes[lane] = bottom;
    return { item, top, bottom, lane, group };
  });
}

const scrollToMorning = (element: HTMLElement | null): void => element?.scrollTo({ top: 7 * HOUR_PX });

export function WeekView({ days, items, ...handlers }: ViewProps): ReactNode {
  const locale = useLocale();
  const [whole = [], timed = []] = [true, false].map((allDay) => items.filter((item) => item.allDay === allDay));
  return (
    <div ref={scrollToMorning} className="h-full min-w-160 overflow-y-auto">
      <div className={`${COLUMNS} sticky top-0 z-10 border-b bg-surface`}>
        <span />
        {days.map((day) => (
          <div key={dayText(day)} className="flex flex-col gap-0.5 border-l p-1">
            <p className="flex items-center gap-1 px-1 text-xs font-medium text-muted">
              {locale.format(day, { weekday: "short" })}
              <DayNumber day={day} onShowDay={handlers.onShowDay} />
            </p>
            <SomeEvents day={day} items={onDay(whole, day)} {...handlers} />
          </div>
        ))}
      </div>
      <div className={COLUMNS}>
        <div className="pr-2 text-right text-xs text-muted tabular-nums">
          {HOURS.map((hour) => (
            <p key={hour} style={{ height: HOUR_PX }}>
              {locale.format(new Date(2001, 0, 1, hour), CLOCK)}
            </p>
          ))}
        </div>
        {days.map((day) => (
          <div
            key={dayText(day)}
            data-day={dayText(day)}
            className="relative border-l bg-[linear-gradient(to_top,var(--color-line)_1px,transparent_1px)]"
            style={{ backgroundSize: `100% ${HOUR_PX}px` }}
          >
            {place(onDay(timed, day), day).map(({ item, top, bottom, lane, group: { lanes } }) => (
              <EventChip
                key={keyOf(item)}
                {...{ item, day, onOpen: handlers.onOpen }}
                className="absolute border border-surface *:whitespace-normal"
                style={{
                  top: top * HOUR_PX,
                  height: (bottom - top) * HOUR_PX,
                  left: `${(lane * 100) / lanes.length}%`,
                  width: `${100 / lanes.length}%`,
                }}
              />
            ))}
          </div>
        ))}
      </div>
    </div>
  );
}
