// How a row compares with a stored record of its name.
import { wordsOf } from "@/lib/resources/headers/meaning";
import { bareName } from "@/lib/resources/headers/personal-names";
import { isReference, type Field } from "@/lib/resources/model/field";
import { simplify } from "@/lib/resources/model/field-names";
import type { Row } from "@/lib/server/core/draft";
import { textIn } from "./findings";
import type { ImportRow } from "./import-row";
import type { ImportRun } from "./import-run";

/** What the row and the record each have in a field, as text. Empty where the caller may not see the record's. */
export function sidesOf({ access, resource }: ImportRun, row: ImportRow, field: Field, stored: Row): [string, string] {
  const cell = row.parsedCells.get(field);
  const values = cell && "value" in cell ? { [field.name]: cell.value } : null;
  const given = isReference(field) ? (row.mentions(field).at(-1) ?? "") : textIn(values, field);
  return [given, access.allows(resource, "read", stored, field) ? textIn(stored, field) : ""];
}

function agree(field: Field, given: string, held: string): boolean | undefined {
  if (given === held || field.type === "date" || field.type === "number") return given === held;
  if (!isReference(field) || field.createdByImport) return simplify(given) === simplify(held) && simplify(given) !== "";
  // A manager's number or email says nothing about the stored name.
  const [words, heldWords] = [wordsOf(bareName(given)), wordsOf(held)];
  return heldWords.every((word) => words.includes(word)) || (/[\d@=]/.test(given) ? undefined : false);
}

/** They are alike where one has values that the other lacks. If the row would add some, then more than the name must agree. */
export function compare(run: ImportRun, row: ImportRow, stored: Row): "equal" | "alike" | "different" {
  let [agrees, adds, lacks] = [false, false, false];
  const endDate = run.resource.fields.find(({ name }) => name === "endDate");
  const left = endDate ? sidesOf(run, row, endDate, stored)[1] : "";
  for (const field of row.parsedCells.keys()) {
    if (run.resource.title.includes(field.name)) continue;
    const [given, held] = sidesOf(run, row, field, stored);
    const verdict = given && held ? agree(field, given, held) : undefined;
    // Someone who has left, and a row that says that they have not, or that they start afterwards.
    const isBack =
      field.name === "endDate"
        ? given === "" && held !== ""
        : field.name === "hireDate" && held === "" && given > left && left !== "";
    if (verdict === false || isBack) return "different";
    agrees ||= verdict === true;
    lacks ||= given === "" && held !== "";
    // A manager who was not found the last time is nothing new.
    adds ||= given !== "" && held === "" && (!isReference(field) || !!field.createdByImport);
  }
  return adds && !agrees ? "different" : adds || lacks ? "alike" : "equal";
}
