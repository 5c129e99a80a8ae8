import type { ReactNode } from "react";
import type { ImportNote } from "@/lib/contracts/import-report";
import { t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { NoteList } from "./note-list";

/** With fewer, all the groups are open. */
const MANY = 8;

function titleOf({ code, row, column }: ImportNote): string | undefined {
  // These stand elsewhere.
  if (code === "possibleDuplicate" || code === "manyMissing") return undefined;
  if (code) return t(`import-page.groups.${code}`);
  return row === null || column === null
    ? t("import-page.groups.file")
    : t("import-page.groups.column", { column: quote(column) });
}

/** All the warnings, by their kind. */
export function WarningGroups({ warnings }: { warnings: ImportNote[] }): ReactNode {
  const groups = new Map<string, ImportNote[]>();
  for (const note of warnings) {
    const title = titleOf(note);
    if (title && !groups.get(title)?.push(note)) groups.set(title, [note]);
  }
  if (groups.size === 0) return null;
  const isRepeat = ({ code, isImportant }: ImportNote): boolean =>
    !!isImportant || code === "columnLeftOut" || code === "columnIgnored";
  const areFew = warnings.filter((note) => !isRepeat(note)).length < MANY;
  return (
    <section aria-label={t("import-page.preview.warnings")}>
      <h2 className="mb-1 text-base font-semibold">{t("import-page.preview.warnings")}</h2>
      {Array.from(groups, ([title, notes]) => (
        <details key={title} open={(areFew && !notes.every(isRepeat)) || undefined} className="py-1">
          <summary className="cursor-pointer leading-6">
            {t("import-page.groups.counted", { title, count: notes.length })}
          </summary>
          <NoteList title={title} notes={notes} className="mt-1 bg-warning-soft" />
        </details>
      ))}
    </section>
  );
}
