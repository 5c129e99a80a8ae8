// What can be told only from all the rows together.
import type { ImportNote, Question } from "@/lib/contracts/import-report";
import { NotationEvidence, type Place } from "@/lib/contracts/notation-evidence";
import { t } from "@/lib/messages/translate";
import { hasShortYear, isEmptyMark, SERIAL, type Notation } from "@/lib/resources/schemas/read-cell";
import { isNumber } from "@/lib/resources/schemas/rules";
import type { DateOrder } from "@/lib/resources/values/dates";
import type { Epoch } from "@/lib/resources/values/serial-dates";
import { copyOf, normalised } from "@/lib/resources/values/unicode";
import { forEachYielding } from "@/lib/yielding";
import type { ImportOptions } from "../options/import-options";
import type { Sheet } from "./read-sheet";
import type { SourceColumn } from "./source-column";
import type { Upload } from "./upload";

export interface ColumnContents {
  /** The cells that have a value. */
  count: number;
  /** The first few different ones. */
  values: Set<string>;
}

export interface Survey {
  notation: Notation;
  settled: { dateOrder: Notation["dateOrder"] | null; decimalMark?: Notation["decimalMark"] };
  contents: Map<SourceColumn, ColumnContents>;
  warnings: ImportNote[];
  doubt?: { question: Question; note: ImportNote; choices: string[] } | undefined;
}

const VALUES_KEPT = 8;

/** As in `Hire date (DD/MM/YYYY)`, also with the letters of other languages. */
function orderInHeaders(columns: readonly SourceColumn[]): DateOrder | undefined {
  const text = columns.flatMap(({ field, header }) => (field?.type === "date" ? header : [])).join();
  const [dayFirst, monthFirst] = [/\b(?:dd|tt|jj|gg)\W?mm\W?[yja]{2}/i.test(text), /\bmm\W?dd\W?yy/i.test(text)];
  return dayFirst === monthFirst ? undefined : dayFirst ? "dmy" : "mdy";
}

export async function surveySheet(sheet: Sheet, { detected }: Upload, options: ImportOptions): Promise<Survey> {
  const hasPlainNumbers = detected.format !== "csv" || (sheet.isExport && detected.separator === ",");
  const epoch = options.epoch ? (Number(options.epoch) as Epoch) : detected.epoch;
  const evidence = new NotationEvidence();
  const { dates, numbers } = evidence;
  const contents = new Map(sheet.columns.map((column) => [column, { count: 0, values: new Set<string>() }]));
  const warnings = new Map<string, ImportNote>();
  const warnOnce = (place: Place, key: "imports.file.serialDates" | "imports.file.shortYears"): unknown =>
    warnings.has(key) || warnings.set(key, { ...place, message: t(key) });
  const seen = { comma: false };

  function look({ field, header }: SourceColumn, cell: string, row: number): void {
    if (field?.type !== "date" && field?.type !== "number") return;
    const [place, value] = [{ row, column: header, value: cell }, normalised(cell, "NFKC")];
    if (field.type === "number") {
      seen.comma ||= value.includes(",");
      if (!hasPlainNumbers || !isNumber(value)) evidence.weigh(field, value, place);
    } else if (SERIAL.test(value)) {
      if (!epoch) warnOnce(place, "imports.file.serialDates");
    } else if (!/^\d{4}\D/.test(value)) {
      evidence.weigh(field, value, place);
      if (hasShortYear(value)) warnOnce(place, "imports.file.shortYears");
    }
  }

  for await (const rows of sheet.parts()) {
    for (const [column, own] of contents) {
      await forEachYielding(rows, ({ number, cells }) => {
        const value = cells[column.position]?.trim();
        if (!value || (value.length < 7 && isEmptyMark(value))) return;
        own.count++;
        if (own.values.size < VALUES_KEPT) own.values.add(copyOf(value.slice(0, 80)).toWellFormed());
        look(column, value, number);
      });
    }
  }

  const stated = orderInHeaders(sheet.columns);
  const dateOrder =
    options.dateOrder ?? dates.verdict ?? (dates.isMixed ? undefined : dates.open.find((one) => one === stated));
  // Where commas separate the cells and no number has one, a point is what it seems.
  const decimalMark =
    options.decimalMark ?? numbers.verdict ?? (detected.separator === "," && !seen.comma ? "point" : undefined);
  const dateDoubt = dateOrder
    ? undefined
    : dates.doubt(t("imports.file.askDateOrder", { choices: dates.open.join(t("lists.or")) }));
  const numberDoubt = decimalMark ? undefined : numbers.doubt(t("imports.file.askDecimalMark"));
  return {
    notation: {
      dateOrder: dateOrder ?? dates.open[0] ?? "dmy",
      decimalMark: decimalMark ?? "point",
      epoch: epoch ?? 1900,
      hasPlainNumbers,
      isLiteral: sheet.isExport,
    },
    settled: { dateOrder: dateOrder ?? null, decimalMark: options.decimalMark ?? numbers.verdict },
    contents,
    warnings: [...warnings.values()],
    doubt: dateDoubt
      ? { question: "dateOrder", note: dateDoubt, choices: dates.open }
      : numberDoubt && { question: "decimalMark", note: numberDoubt, choices: numbers.open },
  };
}
