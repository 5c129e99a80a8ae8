// What the report says about the file as a whole. What would surprise most comes first.
import type { ImportNote } from "@/lib/contracts/import-report";
import { t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { isSomeoneElses } from "@/lib/resources/headers/fit";
import { meaningOf, says, saysFormer } from "@/lib/resources/headers/meaning";
import type { Field } from "@/lib/resources/model/field";
import { MUSTER_REF } from "@/lib/resources/model/muster-ref";
import type { Resource } from "@/lib/resources/model/resource";
import { dateIn, readFlagWord } from "@/lib/resources/schemas/read-cell";
import { DATE_ORDERS } from "@/lib/resources/values/dates";
import type { ImportOptions } from "../options/import-options";
import { isGuid, isKeyLike } from "./judge-values";
import { isSecret } from "./keep-columns";
import type { Sheet } from "./read-sheet";
import { columnOf, meaningOfColumn, type SourceColumn } from "./source-column";
import type { ColumnContents, Survey } from "./survey-sheet";
import type { Upload } from "./upload";

const MOST_SKIPPED_LISTED = 1_000;

export const aboutFile = (message: string, column: string | null = null): ImportNote => ({
  row: null,
  column,
  value: null,
  message,
});

/** What a column that is left out seems to be, where the file has no other for that. */
function likenessOf(
  resource: Resource,
  column: SourceColumn,
  { columns }: Sheet,
  { contents }: Survey,
): "endDate" | "leavers" | "number" | undefined {
  const lacks = (name: string): boolean => {
    const own = columnOf(columns, name);
    return resource.fields.some((field) => field.name === name) && !(own && contents.get(own)?.count);
  };
  const { count, values: some }: ColumnContents = contents.get(column) ?? { count: 0, values: new Set() };
  const [meaning, values] = [meaningOfColumn(column), [...some]];
  if (isSomeoneElses(meaning)) return undefined;
  const endDate = resource.fields.find(({ name }) => name === "endDate");
  if (endDate && lacks(endDate.name)) {
    const areDates = values.every(
      (text) => /\D/.test(text) && DATE_ORDERS.some((order) => dateIn(endDate, text, order)),
    );
    // Under any header that does not say otherwise, a date that only some have may be the day on which they left.
    const rows = Math.max(...Array.from(contents.values(), (one) => one.count));
    const isUnexplained = count < rows * 0.7 && !says(meaning, "birth", "hire", "rehire", "start", "join", "effective");
    if (areDates && (isUnexplained || says(meaning, "end", "leave", "termination", "resignation", "until")))
      return "endDate";
    const isOff = (text: string): boolean => says(meaning, "active") && (readFlagWord(text) === false || text === "0");
    if (values.some((text) => (says(meaning, "status", "active") && saysFormer(text)) || isOff(text))) return "leavers";
  }
  const countsRows = values.every((text, at) => text === String(at + 1)) && meaning.terms.join() === "number";
  const areKeys = values.length >= Math.min(count, 8) && values.every((text) => isKeyLike(text) && !isGuid(text));
  const isKey =
    says(meaning, "id", "number", "code", "reference") &&
    !says(meaning, "phone", "mobile", "fax", "postcode", "department");
  return lacks("employeeNumber") && isKey && areKeys && !countsRows ? "number" : undefined;
}

function leftOut(resource: Resource, column: SourceColumn, sheet: Sheet, survey: Survey): ImportNote {
  const { header, own, misfit } = column;
  const note = (message: string, more: Partial<ImportNote> = {}): ImportNote => ({
    ...aboutFile(message, header),
    code: "columnLeftOut",
    ...more,
  });
  const args = { column: quote(header) };
  if (own) return note(t("imports.file.ownColumn", args), { code: "columnIgnored" });
  if (!survey.contents.get(column)?.count)
    return note(t("imports.file.columnLeftOut", args), { code: "columnIgnored" });
  if (isSecret(column)) return note(t("imports.file.passwords", args), { code: "columnIgnored" });
  if (misfit) return note(t(`imports.file.${misfit}`, args), misfit === "noEmails" ? { isImportant: true } : {});
  const likeness = likenessOf(resource, column, sheet, survey);
  if (likeness) return note(t(`imports.file.looksLike.${likeness}`, args), { isImportant: true });
  return note(t("imports.file.columnLeftOut", args));
}

/** A directory has the office's address, but a payroll has the one at home. */
function doubtCity({ columns }: Sheet, { contents }: Survey): ImportNote[] {
  const location = columnOf(columns, "location");
  const isCity = location && !location.isChosen && meaningOfColumn(location).terms.join() === "city";
  if (
    !isCity ||
    !contents.get(location)?.count ||
    !columns.some((one) => says(meaningOfColumn(one), "postcode", "street"))
  )
    return [];
  return [
    {
      ...aboutFile(t("imports.file.homeTown", { column: quote(location.header) }), location.header),
      isImportant: true,
    },
  ];
}

/** Roles may hide the field that is there, and would not hide the new one. */
function doubtNewFields({ fields }: Resource, { columns }: Sheet): ImportNote[] {
  return columns.flatMap((column) => {
    const { terms } = meaningOfColumn(column);
    const isLike = ({ definition, label }: Field): boolean =>
      !!definition && meaningOf(label).terms.length > 0 && meaningOf(label).terms.every((term) => terms.includes(term));
    const like = (column.field?.definition?.id ?? 0) < 0 && fields.find(isLike);
    const message = like && t("imports.file.likeField", { column: quote(column.header), label: quote(like.label) });
    return message ? [{ ...aboutFile(message, column.header), isImportant: true as const }] : [];
  });
}

export function fileNotes(
  resource: Resource,
  upload: Upload,
  sheet: Sheet,
  survey: Survey,
  options: ImportOptions,
): ImportNote[] {
  const { detected, warnings = [] } = upload;
  const encoding =
    detected.encodingSample &&
    t("imports.file.notUtf8", { encoding: detected.encoding ?? "", sample: quote(detected.encodingSample) });
  const sheets =
    !options.sheet &&
    (detected.sheets?.length ?? 0) > 1 &&
    t("imports.file.oneSheet", { sheet: quote(detected.sheet ?? "") });
  const isUsed = (column: SourceColumn): boolean =>
    !!column.field || column.own === MUSTER_REF || sheet.columns.some(({ refersTo }) => refersTo === column);
  const isIgnored = ({ isChosen, header }: SourceColumn): boolean => isChosen && !options.keep?.has(header);
  const columns = sheet.columns
    .filter((column) => !isUsed(column) && !isIgnored(column))
    .map((column) => leftOut(resource, column, sheet, survey));
  const unkept = columns.filter(
    ({ code, column }) => options.keep?.has(column ?? "") || (options.keepColumns && code === "columnLeftOut"),
  );
  const skipped = [...sheet.skipped].slice(0, MOST_SKIPPED_LISTED).map(([row, { kind, text }]): ImportNote => ({
    ...{ row, column: null, value: text, code: "rowSkipped" },
    message: t(`imports.skipped.${kind}`),
  }));
  return [
    ...(unkept.length > 0
      ? [{ ...aboutFile(t("imports.file.noRoom", { count: unkept.length })), isImportant: true as const }]
      : []),
    ...[encoding, sheets, ...warnings].flatMap((message) => (message ? aboutFile(message) : [])),
    ...columns.filter(({ code }) => code === "columnLeftOut"),
    ...doubtCity(sheet, survey),
    ...doubtNewFields(resource, sheet),
    ...survey.warnings,
    ...skipped,
    ...columns.filter(({ code }) => code !== "columnLeftOut"),
  ];
}
