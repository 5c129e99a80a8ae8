import type { ReactNode } from "react";
import type { ImportReport } from "@/lib/contracts/import-report";

const MOST_SHOWN = 200;
const CHOICES = { keep: "Keep what is in Muster", overwrite: "Use what is in the file" };

interface Props {
  clashes: ImportReport["clashes"];
  chosen: string | undefined;
  onChoose: (choice: string) => void;
}

export function ClashList({ clashes, chosen, onChoose }: Props): ReactNode {
  if (clashes.length === 0) return null;
  const cell = (text: string | null): ReactNode => <td className="py-1 pr-3">{text || <i>empty</i>}</td>;
  return (
    <fieldset className="min-w-0">
      <legend className="mb-2 text-base font-semibold">Changed in the file, and in Muster since the export</legend>
      <div
        tabIndex={0}
        role="group"
        aria-label="Clashes"
        className="max-h-64 overflow-auto rounded-md bg-warning-soft px-3 py-1"
      >
        <table className="w-full min-w-lg text-left wrap-anywhere">
          <thead>
            <tr className="*:py-1 *:pr-3 *:font-medium">
              {["Row", "Column", "Exported", "In Muster now", "In the file"].map((heading) => (
                <th key={heading}>{heading}</th>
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
        {clashes.length > MOST_SHOWN && <p className="py-1">These are the first {MOST_SHOWN}.</p>}
      </div>
      <div className="mt-2 flex flex-wrap gap-x-6">
        {Object.entries(CHOICES).map(([choice, label]) => (
          <label key={choice} className="flex min-h-7 items-center gap-2">
            <input type="radio" name="onClash" checked={chosen === choice} onChange={() => onChoose(choice)} />
            {label}
          </label>
        ))}
      </div>
    </fieldset>
  );
}
