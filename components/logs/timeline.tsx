import { clsx } from "clsx";
import type { ReactNode } from "react";
import { useLocale } from "@/lib/client/locale";
import { STATUS_CLASSES, type ByStatus, type LogReport } from "@/lib/contracts/log-report";
import { t } from "@/lib/messages/translate";

const COLOURS: Record<keyof ByStatus, string> = {
  "2xx": "bg-accent",
  "3xx": "bg-control",
  "4xx": "bg-warning",
  "5xx": "bg-danger",
  other: "bg-muted",
};

const sumOf = (counts: ByStatus): number => STATUS_CLASSES.reduce((sum, status) => sum + counts[status], 0);
const widthIn = (minutes: number): { width: number; unit: string } =>
  minutes < 60
    ? { width: minutes, unit: "minutes" }
    : minutes < 1_440
      ? { width: minutes / 60, unit: "hours" }
      : { width: minutes / 1_440, unit: "days" };

/** As the lines below it and the log's files have it. */
const inUtc = (instant: string): string => `${instant.slice(0, 16).replace("T", " ")} UTC`;

export function Timeline({ report: { timeline, statuses, total } }: { report: LogReport }): ReactNode {
  const locale = useLocale();
  const { buckets, minutes } = timeline;
  const highest = Math.max(1, ...buckets.map(sumOf));
  const [first, last] = [buckets[0], buckets.at(-1)].map((bucket) => bucket && inUtc(bucket.start));
  const peak = t("logs-page.timeline.peak", { count: locale.number(highest), ...widthIn(minutes) });
  return (
    <section aria-label={t("logs-page.timeline.title")} className="flex flex-col gap-2">
      <dl className="flex flex-wrap gap-x-8 gap-y-2 tabular-nums [&_dd]:text-xl [&_dd]:font-semibold [&_dt]:text-muted">
        <div>
          <dt>{t("logs-page.columns.requests")}</dt>
          <dd>{locale.number(total)}</dd>
        </div>
        {STATUS_CLASSES.filter((status) => status !== "other" || statuses.other > 0).map((status) => (
          <div key={status}>
            <dt className="flex items-center gap-1.5">
              <span className={clsx("size-2 rounded-full", COLOURS[status])} />
              {t(`logs-page.statuses.${status}`)}
            </dt>
            <dd>{locale.number(statuses[status])}</dd>
          </div>
        ))}
      </dl>
      <div role="img" aria-label={peak} className="flex h-32 justify-between gap-px border-b">
        {buckets.map((bucket) => (
          <div
            key={bucket.start}
            title={`${inUtc(bucket.start)}: ${locale.number(sumOf(bucket))}`}
            className="flex max-w-12 flex-1 flex-col-reverse hover:bg-hover"
          >
            {STATUS_CLASSES.filter((status) => bucket[status] > 0).map((status) => (
              <div
                key={status}
                className={clsx("min-h-px", COLOURS[status])}
                style={{ height: `${(100 * bucket[status]) / highest}%` }}
              />
            ))}
          </div>
        ))}
      </div>
      <p className="flex justify-between gap-3 text-xs text-muted">
        <span>{first}</span>
        <span className="max-sm:hidden">{peak}</span>
        <span>{buckets.length > 1 && last}</span>
      </p>
    </section>
  );
}
