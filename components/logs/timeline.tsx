import { clsx } from "clsx";
import type { ReactNode } from "react";
import { useLocale } from "@/lib/client/locale";
import { STATUS_CLASSES, type ByStatus, type LogReport } from "@/lib/contracts/log-report";

const LOOKS: Record<keyof ByStatus, { label: string; colour: string }> = {
  "2xx": { label: "Succeeded (2xx)", colour: "bg-accent" },
  "3xx": { label: "Redirected (3xx)", colour: "bg-control" },
  "4xx": { label: "Refused (4xx)", colour: "bg-warning" },
  "5xx": { label: "Failed (5xx)", colour: "bg-danger" },
  other: { label: "No status", colour: "bg-muted" },
};

const sumOf = (counts: ByStatus): number => STATUS_CLASSES.reduce((sum, status) => sum + counts[status], 0);
const widthIn = (minutes: number): string =>
  minutes < 60 ? `${minutes} min` : minutes < 1_440 ? `${minutes / 60} h` : `${minutes / 1_440} d`;

/** As the lines below it and the log's files have it. */
const inUtc = (instant: string): string => `${instant.slice(0, 16).replace("T", " ")} UTC`;

export function Timeline({ report: { timeline, statuses, total } }: { report: LogReport }): ReactNode {
  const locale = useLocale();
  const { buckets, minutes } = timeline;
  const highest = Math.max(1, ...buckets.map(sumOf));
  const [first, last] = [buckets[0], buckets.at(-1)].map((bucket) => bucket && inUtc(bucket.start));
  const peak = `At most ${locale.number(highest)} in ${widthIn(minutes)}`;
  return (
    <section aria-label="Requests over time" className="flex flex-col gap-2">
      <dl className="flex flex-wrap gap-x-8 gap-y-2 tabular-nums [&_dd]:text-xl [&_dd]:font-semibold [&_dt]:text-muted">
        <div>
          <dt>Requests</dt>
          <dd>{locale.number(total)}</dd>
        </div>
        {STATUS_CLASSES.filter((status) => status !== "other" || statuses.other > 0).map((status) => (
          <div key={status}>
            <dt className="flex items-center gap-1.5">
              <span className={clsx("size-2 rounded-full", LOOKS[status].colour)} />
              {LOOKS[status].label}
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
                className={clsx("min-h-px", LOOKS[status].colour)}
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
