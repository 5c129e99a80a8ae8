import { addDays, daysFrom, dayText, localTime, startOfWeek } from "@/lib/client/days";
import { useLocale } from "@/lib/client/locale";
import { isCalendarDate } from "@/lib/resources/values/dates";

export const VIEW_NAMES = ["month", "week", "list"] as const;
export type ViewName = (typeof VIEW_NAMES)[number];

export const LISTED_DAYS = 30;

interface Period {
  view: ViewName;
  /** The day that the address names, or else today. */
  day: Date;
  days: Date[];
  title: string;
  /** The date of the period before or after. */
  step: (direction: 1 | -1) => string;
}

/** The days that the page's address asks for. A narrow screen starts with the list. */
export function usePeriod(address: URLSearchParams): Period {
  const locale = useLocale();
  const [named, date] = [address.get("view"), address.get("date") ?? ""];
  const view = VIEW_NAMES.find((name) => name === named) ?? (innerWidth < 640 ? "list" : "month");
  const day = localTime(isCalendarDate(date) && date >= "1000" && date < "9000" ? date : dayText(new Date()));
  const monthAfter = (count: number): Date => new Date(day.getFullYear(), day.getMonth() + count);
  if (view === "month") {
    const first = startOfWeek(monthAfter(0), locale);
    const days = daysFrom(first, 42).filter((_, at) => addDays(first, at - (at % 7)) < monthAfter(1));
    return {
      view,
      day,
      days,
      title: locale.format(day, { month: "long", year: "numeric" }),
      step: (direction) => dayText(monthAfter(direction)),
    };
  }
  const days = view === "week" ? daysFrom(startOfWeek(day, locale), 7) : daysFrom(day, LISTED_DAYS);
  const title = `${locale.format(days[0] ?? day, { day: "numeric", month: "short" })} – ${locale.date(dayText(days.at(-1) ?? day))}`;
  return { view, day, days, title, step: (direction) => dayText(addDays(day, direction * days.length)) };
}
