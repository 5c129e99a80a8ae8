import { clsx } from "clsx";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { useLocale, type Locale } from "@/lib/client/locale";
import type { ImportReport, PreviewRow } from "@/lib/contracts/import-report";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { BeforeAfter } from "../ui/before-after";
import { Button } from "../ui/button";
import { NoteList } from "./note-list";
import { WarningGroups } from "./warning-groups";

const COUNTS = ["created", "updated", "unchanged", "rejected"] as const;

/** A month by name lets the reader see that day and month were read the right way round. */
export const withLocalDates = (fields: PreviewRow["fields"], locale: Locale): PreviewRow["fields"] =>
  fields.map((field) => {
    const shown = (text: string): string => {
      if (text && field.type === "boolean") return t(text === "true" ? "common.yes" : "common.no");
      return text && field.type === "date" ? locale.date(text) : text;
    };
    return { ...field, before: shown(field.before), after: shown(field.after) };
  });

function Rows({
  title,
  rows = [],
  total,
  areNew,
}: {
  title: string;
  rows?: PreviewRow[];
  total: number;
  areNew?: boolean;
}): ReactNode {
  const locale = useLocale();
  if (rows.length === 0) return null;
  return (
    <section>
      <h2 className="mb-2 text-base font-semibold">{title}</h2>
      <ul tabIndex={0} aria-label={title} className="max-h-56 divide-y overflow-y-auto rounded-md border px-3">
        {rows
          .map((row) => ({ ...row, fields: withLocalDates(row.fields, locale) }))
          .map(({ row, name, fields }) => (
            <li key={row} className="py-1.5">
              <p className="truncate leading-5">
                <span className="text-muted">{t("import-page.preview.row", { row })}</span>{" "}
                <bdi className="font-medium">{name}</bdi>
                {areNew && (
                  <span className="text-muted">
                    {fields.map(({ after }) => (name.includes(after) ? "" : ` · ${after}`))}
                  </span>
                )}
              </p>
              {!areNew && <BeforeAfter differences={fields} />}
            </li>
          ))}
        {total > rows.length && (
          <li className="py-1.5 text-muted">{t("import-page.firstOnly", { count: rows.length })}</li>
        )}
      </ul>
    </section>
  );
}

interface Props {
  report: ImportReport;
  onDownload: () => Promise<void>;
  /** Stands below the counts. */
  first: ReactNode;
  /** What the user has to settle, below the errors. */
  children: ReactNode;
}

export function ImportPreview({ report, onDownload, first, children }: Props): ReactNode {
  const errors = report.errors.filter((note) => !("exported" in note));
  const locale = useLocale();
  const alsoCreated = report.preview?.alsoCreated ?? [];
  return (
    <>
      <dl className="grid grid-cols-2 gap-2 sm:grid-cols-4">
        {COUNTS.map((name) => {
          const count = report[name];
          return (
            <div key={name} className="rounded-lg border px-3 py-2">
              <dt className="text-muted">{t(`import-page.counts.${name}`)}</dt>
              <dd
                className={clsx(
                  "text-xl font-semibold tabular-nums",
                  name === "rejected" && count > 0 && "text-danger",
                )}
              >
                {locale.number(count)}
              </dd>
            </div>
          );
        })}
      </dl>
      {first}
      {alsoCreated.length > 0 && (
        <p className="line-clamp-3 leading-5">
          <b className="font-medium">
            {t("import-page.preview.newDepartments", { count: locale.number(alsoCreated.length) })}
          </b>{" "}
          {alsoCreated.join(", ")}
        </p>
      )}
      {errors.length > 0 && (
        <section>
          <div className="mb-2 flex items-end justify-between">
            <h2 className="text-base font-semibold">{t("import-page.preview.errors")}</h2>
            {report.rejected > 0 && (
              <Button
                onClick={() =>
                  toast.promise(onDownload(), { loading: t("import-page.preview.gathering"), error: messageOf })
                }
              >
                <Download />
                {t("import-page.preview.download")}
              </Button>
            )}
          </div>
          <NoteList title={t("import-page.preview.errors")} notes={errors} className="bg-danger-soft" />
        </section>
      )}
      {children}
      <WarningGroups warnings={report.warnings} />
      <Rows title={t("import-page.counts.updated")} rows={report.preview?.updated} total={report.updated} />
      <Rows title={t("import-page.counts.created")} rows={report.preview?.created} total={report.created} areNew />
    </>
  );
}
