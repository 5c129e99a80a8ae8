import { useState, type ReactNode } from "react";
import { dayText } from "@/lib/client/days";
import { useLocale } from "@/lib/client/locale";
import type { ImportReport } from "@/lib/contracts/import-report";
import { t } from "@/lib/messages/translate";
import { isCalendarDate } from "@/lib/resources/values/dates";
import { DateInput } from "../form/date-input";

interface Props {
  report: ImportReport;
  options: Record<string, string>;
  mayEnd: boolean;
  onChange: (options: Record<string, string>) => void;
}

/** While its year is being typed, a date is in the year 2 and then 20. */
const isWhole = (day: string): boolean => isCalendarDate(day) && day >= "1900";

/** The current staff whom the file lacks, with the offer of an end date. */
export function MissingStaff({ report: { missing, warnings, preview }, options, mayEnd, onChange }: Props): ReactNode {
  const [day, setDay] = useState(() => options.endDate || dayText(new Date()));
  const [locale, listed] = [useLocale(), preview?.missing ?? []];
  if (!missing?.count) return null;
  const [isEnding, staying] = [options.missing === "leave", (options.stay ?? "").split(",").filter(Boolean)];
  const many = warnings.some(({ code }) => code === "manyMissing");
  const title = t("import-page.missing.title", { count: missing.count });

  function end(endDate: string): void {
    setDay(endDate);
    if (isWhole(endDate)) onChange({ missing: "leave", endDate });
  }
  function toggle(id: string): void {
    onChange({ stay: (staying.includes(id) ? staying.filter((other) => other !== id) : [...staying, id]).join() });
  }

  return (
    // Many are missing from any file that has only a few new people.
    <details open={!many || isEnding || undefined}>
      <summary className="cursor-pointer text-base font-semibold">{title}</summary>
      <div className="mt-2 flex flex-col gap-2">
        <ul
          tabIndex={0}
          aria-label={title}
          className="grid max-h-56 gap-x-4 overflow-y-auto rounded-md border px-3 py-1.5 sm:grid-cols-2"
        >
          {listed.map(({ id, name, number, endDate }) => (
            <li key={id}>
              <label className="flex min-h-7 items-center gap-2 wrap-anywhere">
                {isEnding && (
                  <input type="checkbox" checked={!staying.includes(String(id))} onChange={() => toggle(String(id))} />
                )}
                <span>
                  <bdi>{name}</bdi>{" "}
                  <span className="text-muted">
                    {number} {endDate && t("import-page.missing.until", { date: locale.date(endDate) })}
                  </span>
                </span>
              </label>
            </li>
          ))}
          {missing.count > listed.length && (
            <li className="col-span-full py-1 text-muted">{t("import-page.firstOnly", { count: listed.length })}</li>
          )}
        </ul>
        {mayEnd && (
          <div className="flex flex-wrap items-center gap-x-4 gap-y-1">
            <label className="flex min-h-8 items-center gap-2">
              <input
                type="checkbox"
                checked={isEnding}
                onChange={() =>
                  isEnding
                    ? onChange({ missing: "report", endDate: "", stay: "" })
                    : end(isWhole(day) ? day : dayText(new Date()))
                }
              />
              {t("import-page.missing.end")}
            </label>
            {isEnding && (
              <label className="flex items-center gap-1.5 text-muted">
                {t("import-page.missing.lastDay")}
                <DateInput
                  className="control text-ink"
                  value={day}
                  onChange={end}
                  onBlur={() => setDay(options.endDate ?? day)}
                />
              </label>
            )}
          </div>
        )}
      </div>
    </details>
  );
}
