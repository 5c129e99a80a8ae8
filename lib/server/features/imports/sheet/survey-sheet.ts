// What can be told only from all the rows together.
import type { ImportNote, ImportPreview, Question } from "@/lib/contracts/import-report";
import { NotationEvidence, type Place } from "@/lib/contracts/notation-evidence";
import { t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { SERIAL, SHORT_YEAR, type Notation } from "@/lib/resources/schemas/read-cell";
import { isNumber } from "@/lib/resources/schemas/rules";
import type { Epoch } from "@/lib/resources/values/serial-dates";
import { copyOf, normalised } from "@/lib/resources/values/unicode";
import { forEachYielding } from "@/lib/yielding";
import type { ImportOptions } from "../options/import-options";
import type { SourceColumn } from "./match-columns";
import type { Sheet } from "./read-sheet";
import type { Upload } from "./upload";

export interface Survey {
  notation: Notation;
  settled: { dateOrder: Notation["dateOrder"] | null; decimalMark?: Notation["decimalMark"] };
  samples: ImportPreview["samples"];
  warnings: ImportNote[];
  doubt?: { question: Question; note: ImportNote } | undefined;
}

const SAMPLES = 3;
const ENOUGH_TO_JUDGE = 10;

/** It also takes the field away from an email column that holds logins, unless the user has chosen that. */
export async function surveySheet(sheet: Sheet, { detected }: Upload, options: ImportOptions): Promise<Survey> {
  const hasPlainNumbers = detected.format !== "csv" || (sheet.isExport && detected.separator === ",");
  const epoch = options.epoch ? (Number(options.epoch) as Epoch) : detected.epoch;
  const evidence = new NotationEvidence();
  const { dates, numbers } = evidence;
  const samples = new Map(sheet.columns.map((column) => [column, new Set<string>()]));
  const withoutAt = new Map<SourceColumn, number>();
  const warnings = new Map<string, ImportNote>();
  const warnOnce = (place: Place, key: "imports.file.serialDates" | "imports.file.shortYears"): unknown =>
    warnings.has(key) || warnings.set(key, { ...place, message: t(key) });
  const seen = { comma: false };

  function look(column: SourceColumn, cell: string, row: number): void {
    const { field, header } = column;
    if (field?.type === "email")
      withoutAt.set(column, cell.includes("@") ? -Infinity : (withoutAt.get(column) ?? 0) + 1);
    if (field?.type !== "date" && field?.type !== "number") return;
    const [place, value] = [{ row, column: header, value: cell }, normalised(cell, "NFKC")];
    if (field.type === "number") {
      seen.comma ||= value.includes(",");
      if (!hasPlainNumbers || !isNumber(value)) evidence.weigh(field, value, place);
    } else if (SERIAL.test(value)) {
      if (!epoch) warnOnce(place, "imports.file.serialDates");
    } else {
      evidence.weigh(field, value, place);
      if (SHORT_YEAR.test(value)) warnOnce(place, "imports.file.shortYears");
    }
  }

  for await (const rows of sheet.parts()) {
    for (const [column, some] of samples) {
      await forEachYielding(rows, ({ number, cells }) => {
        const value = cells[column.position]?.trim();
        if (value && some.size < SAMPLES) some.add(copyOf(value.slice(0, 80)).toWellFormed());
        if (value && column.field) look(column, value, number);
      });
    }
  }
  const notes = [...warnings.values()];
  for (const [column, count] of withoutAt) {
    if (count < ENOUGH_TO_JUDGE || options.map?.has(column.header)) continue;
    column.field = null;
    notes.push({
      row: null,
      column: column.header,
      value: null,
      message: t("imports.file.noEmails", { column: quote(column.header) }),
    });
  }

  if (sheet.sumsRow) notes.push({ row: sheet.sumsRow, column: null, value: null, message: t("imports.file.totals") });

  const dateOrder = options.dateOrder ?? dates.verdict;
  // Where commas separate the cells and no number has one, a point is what it seems.
  const decimalMark =
    options.decimalMark ?? numbers.verdict ?? (detected.separator === "," && !seen.comma ? "point" : undefined);
  const dateDoubt = dateOrder ? undefined : dates.doubt(t("imports.file.askDateOrder"));
  const numberDoubt = decimalMark ? undefined : numbers.doubt(t("imports.file.askDecimalMark"));
  return {
    notation: {
      dateOrder: dateOrder ?? "dmy",
      decimalMark: decimalMark ?? "point",
      epoch: epoch ?? 1900,
      hasPlainNumbers,
      isLiteral: sheet.isExport,
    },
    settled: { dateOrder: dateOrder ?? null, decimalMark: options.decimalMark ?? numbers.verdict },
    samples: Object.fromEntries(Array.from(samples, ([{ header }, some]) => [header, [...some]])),
    warnings: notes,
    doubt: dateDoubt
      ? { question: "dateOrder", note: dateDoubt }
      : numberDoubt && { question: "decimalMark", note: numberDoubt },
  };
}
