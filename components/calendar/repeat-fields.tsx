import { useId, type ReactNode } from "react";
import { addDays, dayText, localTime } from "@/lib/client/days";
import { useLocale } from "@/lib/client/locale";
import type { RepeatChange } from "@/lib/contracts/calendar";
import { MONTHLY_ON, REPEATS, WEEKDAYS, type Repeat, type Weekday } from "@/lib/contracts/occurrence";
import { rich, t } from "@/lib/messages/translate";
import { isCalendarDate } from "@/lib/resources/values/dates";
import { DAY } from "@/lib/resources/values/time-zones";
import { describeMonthDay, nameOfWeekday, weekdayOf } from "./describe-repeat";

/** What the form holds. "own" is a rule that it cannot express, and leaves as it is. */
export interface RepeatDraft {
  frequency: (typeof REPEATS)[number] | "own" | "";
  interval: string;
  /** Until the user ticks a day, the days follow the event's. */
  weekdays?: Weekday[];
  monthlyOn: (typeof MONTHLY_ON)[number];
  ends: "never" | "until" | "count";
  /** Until the user sets it, it moves with the series. */
  until?: string;
  count: string;
}

export const draftOf = (repeat: Repeat | null): RepeatDraft => ({
  frequency: repeat ? (repeat.frequency ?? "own") : "",
  interval: String(repeat?.interval ?? 1),
  monthlyOn: repeat?.monthlyOn ?? "day",
  ends: repeat?.until ? "until" : repeat?.count ? "count" : "never",
  count: String(repeat?.count ?? 10),
});

/** The event's first day as the form has it now, and how the series repeated from the day that it had. */
export interface RepeatContext {
  day: Date;
  was: { repeat: Repeat | null; day: Date };
}

const daysMoved = ({ day, was }: RepeatContext): number => Math.round((day.getTime() - was.day.getTime()) / DAY);

function untilOf({ until }: RepeatDraft, context: RepeatContext): string {
  const before = context.was.repeat?.until;
  return until ?? (before ? dayText(addDays(localTime(before), daysMoved(context))) : "");
}

function weekdaysOf({ weekdays }: RepeatDraft, context: RepeatContext): Weekday[] {
  const { day, was } = context;
  if (weekdays) return weekdays;
  if (was.repeat?.frequency !== "weekly") return [weekdayOf(day)];
  const moved = daysMoved(context);
  const ruled = was.repeat.weekdays;
  return WEEKDAYS.filter((_, at) => ruled.some((one) => (WEEKDAYS.indexOf(one) + moved - at) % 7 === 0));
}

function monthlyChoices(day: Date): RepeatDraft["monthlyOn"][] {
  const isInNextMonth = (days: number): boolean => addDays(day, days).getMonth() !== day.getMonth();
  const fits = {
    day: day.getDate() < 31,
    weekday: day.getDate() <= 28,
    lastWeekday: isInNextMonth(7),
    lastDay: isInNextMonth(1),
  };
  return MONTHLY_ON.filter((choice) => fits[choice]);
}

function monthlyOnOf({ monthlyOn }: RepeatDraft, day: Date): RepeatDraft["monthlyOn"] {
  const alike = { day: "lastDay", lastDay: "day", weekday: "lastWeekday", lastWeekday: "weekday" } as const;
  return monthlyChoices(day).includes(monthlyOn) ? monthlyOn : alike[monthlyOn];
}

const isWhole = (text: string, most: number): boolean => /^[1-9]\d*$/.test(text) && Number(text) <= most;

/** What is to be sent: undefined for no change, and null for a series that no longer repeats. It throws what is wrong. */
export function repeatChangeOf(draft: RepeatDraft, context: RepeatContext): RepeatChange | null | undefined {
  const [{ frequency, interval, ends, count }, before] = [draft, draftOf(context.was.repeat)];
  const until = untilOf(draft, context);
  if (frequency === "") return context.was.repeat ? null : undefined;
  const differs = (...names: (keyof RepeatDraft)[]): boolean => names.some((name) => draft[name] !== before[name]);
  const weekdays = weekdaysOf(draft, context);
  if (!isWhole(interval, 999)) throw new Error(t("calendar-page.repeat.badInterval"));
  if (frequency === "weekly" && weekdays.length === 0) throw new Error(t("calendar-page.repeat.noWeekday"));
  if (ends === "until" && !isCalendarDate(until)) throw new Error(t("calendar-page.repeat.noLastDay"));
  if (ends === "count" && !isWhole(count, 9_999)) throw new Error(t("calendar-page.repeat.badCount"));
  const pattern = frequency !== "own" &&
    differs("frequency", "interval", "weekdays", "monthlyOn") && {
      frequency,
      interval: Number(interval),
      ...(frequency === "weekly" && { weekdays }),
      ...(frequency === "monthly" && { monthlyOn: monthlyOnOf(draft, context.day) }),
    };
  const end = differs("ends", "until", "count") && {
    until: ends === "until" ? until : null,
    count: ends === "count" ? Number(count) : null,
  };
  return pattern || end ? { ...pattern, ...end } : undefined;
}

const SHORTEST_DAYS = { daily: 1, weekly: 7, monthly: 28, yearly: 365 };

/** The days from one occurrence to the next of the same weekday or date. */
export const daysBetween = ({ frequency, interval }: RepeatDraft): number =>
  frequency === "" || frequency === "own" ? Infinity : SHORTEST_DAYS[frequency] * (Number(interval) || 1);

interface Props extends RepeatContext {
  draft: RepeatDraft;
  onChange: (draft: RepeatDraft) => void;
}

export function RepeatFields({ draft, onChange, ...context }: Props): ReactNode {
  const [id, locale] = [useId(), useLocale()];
  const { frequency, ends } = draft;
  const { day, was } = context;
  const weekdays = weekdaysOf(draft, context);
  const bind = (name: Exclude<keyof RepeatDraft, "weekdays">): object => ({
    value: draft[name],
    onChange: ({ target }: { target: { value: string } }) => onChange({ ...draft, [name]: target.value }),
  });
  const inOrder = [...WEEKDAYS.slice(locale.firstWeekday - 1), ...WEEKDAYS.slice(0, locale.firstWeekday - 1)];
  return (
    <div className="col-span-full flex flex-col gap-2">
      <div className="flex flex-wrap items-center gap-2">
        <label htmlFor={id} className="w-14 font-medium">
          {t("calendar-page.event.repeats")}
        </label>
        <select id={id} className="control" {...bind("frequency")}>
          <option value="">{t("calendar-page.frequencies.none")}</option>
          {was.repeat && !was.repeat.frequency && <option value="own">{t("calendar-page.frequencies.own")}</option>}
          {REPEATS.map((one) => (
            <option key={one} value={one}>
              {t(`calendar-page.frequencies.${one}`)}
            </option>
          ))}
        </select>
        {frequency !== "" && frequency !== "own" && (
          <label className="flex items-center gap-2">
            {rich("calendar-page.repeat.every", {
              frequency,
              interval: Number(draft.interval),
              field: () => (
                <input
                  inputMode="numeric"
                  autoComplete="off"
                  className="control w-12 text-center"
                  {...bind("interval")}
                />
              ),
            })}
          </label>
        )}
      </div>
      {frequency === "weekly" && (
        <div role="group" aria-label={t("calendar-page.repeat.weekdays")} className="flex flex-wrap gap-x-2.5 gap-y-1">
          {inOrder.map((weekday) => (
            <label key={weekday} className="flex min-h-6 items-center gap-1">
              <input
                type="checkbox"
                checked={weekdays.includes(weekday)}
                onChange={({ target }) =>
                  onChange({
                    ...draft,
                    weekdays: WEEKDAYS.filter((one) => (one === weekday ? target.checked : weekdays.includes(one))),
                  })
                }
              />
              {nameOfWeekday(weekday, locale, "short")}
            </label>
          ))}
        </div>
      )}
      {frequency === "monthly" && (
        <div className="flex flex-wrap items-center gap-2">
          <span className="w-14 font-medium">{t("calendar-page.repeat.on")}</span>
          <select
            aria-label={t("calendar-page.repeat.dayOfMonth")}
            className="control"
            {...bind("monthlyOn")}
            value={monthlyOnOf(draft, day)}
          >
            {monthlyChoices(day).map((choice) => (
              <option key={choice} value={choice}>
                {describeMonthDay(choice, day, locale)}
              </option>
            ))}
          </select>
          {monthlyOnOf(draft, day) === "day" && day.getDate() > 28 && (
            <span className="text-muted">{t("calendar-page.repeat.orLastDay")}</span>
          )}
        </div>
      )}
      {frequency !== "" && (
        <div className="flex flex-wrap items-center gap-2">
          <label htmlFor={`${id}-ends`} className="w-14 font-medium">
            {t("calendar-page.repeat.ends")}
          </label>
          <select id={`${id}-ends`} className="control" {...bind("ends")}>
            <option value="never">{t("calendar-page.repeat.endsNever")}</option>
            <option value="until">{t("calendar-page.repeat.endsOnDay")}</option>
            <option value="count">{t("calendar-page.repeat.endsAfter")}</option>
          </select>
          {ends === "until" && (
            <input
              type="date"
              aria-label={t("calendar-page.repeat.lastDay")}
              min={was.repeat ? undefined : dayText(day)}
              max="8999-12-31"
              className="control"
              {...bind("until")}
              value={untilOf(draft, context)}
            />
          )}
          {ends === "count" && (
            <label className="flex items-center gap-2">
              {rich("calendar-page.repeat.times", {
                field: () => (
                  <input
                    inputMode="numeric"
                    autoComplete="off"
                    className="control w-16 text-center"
                    {...bind("count")}
                  />
                ),
              })}
            </label>
          )}
        </div>
      )}
    </div>
  );
}
