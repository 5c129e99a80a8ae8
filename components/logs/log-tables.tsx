import { clsx } from "clsx";
import type { ReactNode } from "react";
import { useLocale } from "@/lib/client/locale";
import type { LogEntry, PathFigures, Ranked } from "@/lib/contracts/log-report";
import { t } from "@/lib/messages/translate";
import { Section } from "../ui/section";

const TABLE = "w-full text-left tabular-nums [&_td]:py-0.5 [&_th]:pb-1 [&_th]:font-normal [&_th]:text-muted";

const FIGURES = ["requests", "p50", "p95"] as const;
const LINE_COLUMNS = ["time", "status", "request", "ms", "user", "address"] as const;

interface Props {
  title: string;
  /** What the names are. */
  subject: string;
  rows: readonly (Ranked | PathFigures)[];
  onPick: (name: string) => void;
}

export function RankingTable({ title, subject, rows, onPick }: Props): ReactNode {
  const locale = useLocale();
  const hasTimes = rows.some((row) => "p95" in row);
  const figure = (value: number | null): ReactNode => (
    <td className="text-right">{value === null ? "–" : locale.number(value)}</td>
  );
  return (
    <Section title={title}>
      {rows.length === 0 ? (
        <p className="text-muted">{t("logs-page.rankings.none")}</p>
      ) : (
        <table className={clsx(TABLE, "table-fixed")}>
          <thead>
            <tr>
              <th>{subject}</th>
              {FIGURES.slice(0, hasTimes ? undefined : 1).map((heading) => (
                <th key={heading} className="w-16 text-right">
                  {t(`logs-page.columns.${heading}`)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <tr key={row.name}>
                <td>
                  <button
                    type="button"
                    title={row.name}
                    className="block min-h-6 max-w-full cursor-pointer truncate hover:text-accent"
                    onClick={() => onPick(row.name)}
                  >
                    {row.name || t("logs-page.rankings.unknown")}
                  </button>
                </td>
                {figure(row.count)}
                {"p95" in row && figure(row.p50)}
                {"p95" in row && figure(row.p95)}
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </Section>
  );
}

export function LinesTable({ lines, total }: { lines: readonly LogEntry[]; total: number }): ReactNode {
  const locale = useLocale();
  return (
    <Section
      title={total > lines.length ? t("logs-page.lines.last", { count: lines.length }) : t("logs-page.lines.all")}
    >
      <div tabIndex={0} role="group" aria-label={t("logs-page.lines.label")} className="overflow-x-auto">
        <table className={clsx(TABLE, "whitespace-nowrap [&_td]:pr-4")}>
          <thead>
            <tr>
              {LINE_COLUMNS.map((heading) => (
                <th key={heading}>{t(`logs-page.columns.${heading}`)}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {lines.map(
              ({ time, status, method, path, query, ms, user, address, isFailedSignIn, isRefusedPage }, at) => (
                <tr key={at}>
                  <td className="text-muted">{time.slice(0, 19).replace("T", " ")}</td>
                  <td
                    className={clsx(
                      status >= 500
                        ? "text-danger"
                        : (status >= 400 || isFailedSignIn || isRefusedPage) && "text-warning",
                    )}
                  >
                    {status || "–"}
                    {isFailedSignIn
                      ? ` ${t("logs-page.lines.failedSignIn")}`
                      : isRefusedPage && ` ${t("logs-page.lines.refused")}`}
                  </td>
                  <td className="max-w-sm truncate" title={`${path} ${query}`}>
                    {method} {path}
                    <span className="text-muted">{query && `?${query}`}</span>
                  </td>
                  <td>{ms === null ? "–" : locale.number(ms)}</td>
                  <td>{user}</td>
                  <td>{address}</td>
                </tr>
              ),
            )}
          </tbody>
        </table>
      </div>
    </Section>
  );
}
