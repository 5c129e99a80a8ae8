import type { ReactNode } from "react";
import type { ImportReport } from "@/lib/contracts/import-report";
import { t } from "@/lib/messages/translate";

const MOST_SHOWN = 200;
const HEADINGS = ["row", "column", "exported", "current", "inFile"] as const;
const CHOICES = ["keep", "overwrite"] as const;

interface Props {
  clashes: ImportReport["clashes"];
  chosen: string | undefined;
  onChoose: (choice: string) => void;
}

export function ClashList({ clashes, chosen, onChoose }: Props): ReactNode {
  if (clashes.length === 0) return null;
  const cell = (text: string | null): ReactNode => (
    <td className="py-1 pr-3">{text || <i>{t("import-page.clashes.empty")}</i>}</td>
  );
  return (
    <fieldset className="min-w-0">
      <legend className="mb-2 text-base font-semibold">{t("import-page.clashes.title")}</legend>
      <div
        tabIndex={0}
        role="group"
        aria-label={t("import-page.clashes.label")}
        className="max-h-64 overflow-auto rounded-md bg-warning-soft px-3 py-1"
      >
        <table className="w-full min-w-lg text-left wrap-anywhere">
          <thead>
            <tr className="*:py-1 *:pr-3 *:font-medium">
              {HEADINGS.map((heading) => (
                <th key={heading}>{t(`import-page.clashes.${heading}`)}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {clashes.slice(0, MOST_SHOWN).map(({ row, column, exported, current, value }, at) => (
              <tr key={at}>
                {cell(String(row))}
                {cell(column)}
                {cell(exported)}
                {cell(current)}
                {cell(value)}
              </tr>
            ))}
          </tbody>
        </table>
        {clashes.length > MOST_SHOWN && <p className="py-1">{t("import-page.firstOnly", { count: MOST_SHOWN })}</p>}
      </div>
      <div className="mt-2 flex flex-wrap gap-x-6">
        {CHOICES.map((choice) => (
          <label key={choice} className="flex min-h-7 items-center gap-2">
            <input type="radio" name="onClash" checked={chosen === choice} onChange={() => onChoose(choice)} />
            {t(`import-page.clashes.${choice}`)}
          </label>
        ))}
      </div>
    </fieldset>
  );
}
