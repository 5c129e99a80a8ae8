import type { ReactNode } from "react";
import { describeNote, type ImportReport } from "@/lib/contracts/import-report";
import { t } from "@/lib/messages/translate";
import { quote, someOf } from "@/lib/messages/wording";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";

export interface FieldRights {
  mayAddFields: boolean;
  mayAddOptions: boolean;
}

interface Props extends FieldRights {
  report: ImportReport;
  onOption: (option: string, value: string) => void;
  onKeepNone: () => void;
}

const MOST_SHOWN = 8;

/** What the user would least expect of this import, with what can be done about it. */
export function Surprises({ report, mayAddFields, mayAddOptions, onOption, onKeepNone }: Props): ReactNode {
  const { warnings, newFields, newOptions } = report;
  const important = warnings.filter(({ isImportant }) => isImportant);
  const leftOut = warnings.flatMap(({ code, column }) => (code === "columnLeftOut" && column ? column : []));
  if (important.length + leftOut.length + newFields.length + newOptions.length === 0) return null;
  const keepsAll = report.preview?.profile.options.keepColumns === true;
  return (
    <section aria-label={t("import-page.surprises.title")} className="flex flex-col gap-2">
      <h2 className="text-base font-semibold">{t("import-page.surprises.title")}</h2>
      {important.slice(0, MOST_SHOWN).map((note, at) => (
        <Notice key={at} tone="warning">
          {describeNote(note)}
        </Notice>
      ))}
      {important.length > MOST_SHOWN && (
        <p className="text-muted">{t("import-page.surprises.more", { count: important.length - MOST_SHOWN })}</p>
      )}
      {leftOut.length > 0 && (
        <Notice
          tone="warning"
          actions={
            mayAddFields &&
            !keepsAll && (
              <Button onClick={() => onOption("keepColumns", "true")}>{t("import-page.surprises.keepAll")}</Button>
            )
          }
        >
          {t("import-page.surprises.leftOut", { count: leftOut.length, columns: someOf(leftOut.map(quote)) })}
        </Notice>
      )}
      {newFields.length > 0 && (
        <Notice tone="plain" actions={<Button onClick={onKeepNone}>{t("import-page.surprises.keepNone")}</Button>}>
          {t("import-page.surprises.newFields", {
            count: newFields.length,
            labels: someOf(newFields.map(({ label }) => quote(label))),
          })}
        </Notice>
      )}
      {newOptions.map(({ column, options, areAdded }) => {
        const args = { column: quote(column), count: options.length, options: someOf(options.map(quote)) };
        const add = (
          <Button onClick={() => onOption("addOptions", "true")}>{t("import-page.surprises.addOptions")}</Button>
        );
        return (
          <Notice key={column} tone={areAdded ? "plain" : "warning"} actions={!areAdded && mayAddOptions && add}>
            {t(areAdded ? "import-page.surprises.newOptions" : "import-page.surprises.unknownOptions", args)}
          </Notice>
        );
      })}
    </section>
  );
}
