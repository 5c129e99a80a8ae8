import { clsx } from "clsx";
import Link from "next/link";
import type { ReactNode } from "react";
import { useLocale } from "@/lib/client/locale";
import type { Figure } from "@/lib/contracts/overview";
import { t } from "@/lib/messages/translate";

export const listOf = ({ query }: Figure): string => `/employees?${query}`;

export function Card({ title, wide, children }: { title: string; wide?: boolean; children: ReactNode }): ReactNode {
  return (
    <section
      aria-label={title}
      className={clsx("flex min-w-0 flex-col gap-3 rounded-lg border p-4", wide && "lg:col-span-2")}
    >
      <h2 className="font-semibold">{title}</h2>
      {children}
    </section>
  );
}

export const ROW_LINK = "-mx-2 flex min-h-7 items-center gap-3 rounded-md px-2 hover:bg-hover";

export function Bars({ figures }: { figures: Figure[] }): ReactNode {
  const locale = useLocale();
  const highest = Math.max(1, ...figures.map(({ count }) => count));
  return (
    <ul>
      {figures.map((figure) => (
        <li key={figure.query}>
          <Link prefetch={false} href={listOf(figure)} className={ROW_LINK}>
            <span className="w-32 shrink-0 truncate">{figure.label}</span>
            <span className="flex-1">
              <span
                className="block h-2 min-w-0.5 rounded-full bg-accent"
                style={{ width: `${(100 * figure.count) / highest}%` }}
              />
            </span>
            <span className="min-w-12 text-right tabular-nums">{locale.number(figure.count)}</span>
          </Link>
        </li>
      ))}
    </ul>
  );
}

export interface Series {
  name: string;
  colour: string;
  /** One for each month. */
  figures: Figure[];
}

/** Columns by month. They start at zero, so their heights can be compared. */
export function Columns({ series }: { series: [Series, ...Series[]] }): ReactNode {
  const locale = useLocale();
  const highest = Math.max(...series.flatMap(({ figures }) => figures.map(({ count }) => count)));
  if (highest === 0)
    return <p className="text-muted">{t("overview-page.charts.none", { count: series[0].figures.length })}</p>;
  const months = series[0].figures.map(({ label }) =>
    locale.format(new Date(`${label}-15`), { month: "short", year: "numeric" }),
  );
  return (
    <div className="flex flex-1 flex-col gap-1.5 text-xs text-muted">
      <p className="flex gap-4 border-b border-dashed pb-0.5 tabular-nums">
        <span className="mr-auto">{locale.number(highest)}</span>
        {series.length > 1 &&
          series.map(({ name, colour }) => (
            <span key={colour} className="flex items-center gap-1.5">
              <span className={clsx("size-2 rounded-full", colour)} />
              {name}
            </span>
          ))}
      </p>
      <div className="-mt-1.5 flex min-h-32 flex-1 gap-[1%] border-b">
        {months.map((month, at) => (
          <div key={month} className="flex flex-1 gap-px">
            {series.map(({ name, colour, figures }) => {
              const figure = figures[at];
              const label = t("overview-page.charts.column", {
                series: name,
                month,
                count: locale.number(figure?.count ?? 0),
              });
              return (
                figure && (
                  <Link
                    key={colour}
                    prefetch={false}
                    href={listOf(figure)}
                    aria-label={label}
                    title={label}
                    className="relative flex-1 hover:bg-hover"
                  >
                    <span
                      className={clsx("absolute inset-x-0 bottom-0 rounded-t-sm", colour)}
                      style={{ height: `${(100 * figure.count) / highest}%` }}
                    />
                  </Link>
                )
              );
            })}
          </div>
        ))}
      </div>
      <p className="flex justify-between">
        <span>{months[0]}</span>
        <span>{months.at(-1)}</span>
      </p>
    </div>
  );
}
