// Gives the columns their fields, all together and the best fit first, by their headers and their values.
import type { TableRow } from "@/lib/formats/base/formatter";
import { findLegend } from "@/lib/formats/tables/headings";
import { message, t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { costOf, isOwnName, isSomeoneElses, STEP } from "@/lib/resources/headers/fit";
import { says, wordsOf } from "@/lib/resources/headers/meaning";
import { importFields, takesSeveralColumns } from "@/lib/resources/headers/name-fields";
import { refuseParameter } from "@/lib/resources/lists/parameters";
import { isReference, type Field } from "@/lib/resources/model/field";
import { LONGEST_HEADER, simplify } from "@/lib/resources/model/field-names";
import { MUSTER_REF } from "@/lib/resources/model/muster-ref";
import { hierarchiesOf, type Resource } from "@/lib/resources/model/resource";
import { normalised } from "@/lib/resources/values/unicode";
import { forEachYielding } from "@/lib/yielding";
import type { ImportOptions } from "../options/import-options";
import { followLegend, markOwnColumns } from "./export-columns";
import { costWithValues, isEmail } from "./judge-values";
import { findKeptFields } from "./kept-labels";
import { isStrayKey, kindOfMention, matchManagers } from "./match-managers";
import { matchNames } from "./match-names";
import { shareOf, valueIn, type Sample } from "./sample";
import { columnOf, meaningOfColumn, NAME_FIELDS, type SourceColumn } from "./source-column";

interface Fit {
  field: Field;
  column: SourceColumn;
  cost: number;
}

export interface Matching {
  columns: SourceColumn[];
  /** A field that several columns fit equally well, with different values. The first has it for now. */
  tie?: { field: Field; columns: SourceColumn[] } | undefined;
}

export function distinctHeaders(cells: TableRow["cells"]): string[] {
  const copies = new Map<string, number>();
  return Array.from(cells, (cell = "", position) => {
    const name = normalised(cell.slice(0, LONGEST_HEADER).toWellFormed(), "NFC").trim() || `Column ${position + 1}`;
    let header = name;
    while (copies.has(header)) {
      copies.set(name, (copies.get(name) ?? 1) + 1);
      header = `${name} (${copies.get(name)})`;
    }
    copies.set(header, 1);
    return header;
  });
}

function followChoices(columns: SourceColumn[], { map, keep, profileMap = new Map() }: ImportOptions): void {
  const remembered = new Map(Array.from(profileMap, ([header, field]) => [simplify(header) || header, field]));
  const byHand = [...(map?.values() ?? [])];
  for (const column of columns.filter(({ header }) => header !== MUSTER_REF || map?.has(header))) {
    const { header } = column;
    const earlier = profileMap.has(header) ? profileMap.get(header) : remembered.get(simplify(header) || header);
    const givesWay =
      earlier &&
      !takesSeveralColumns(earlier) &&
      (byHand.includes(earlier) || columns.some(({ field }) => field === earlier));
    const chosen = map?.has(header) ? map.get(header) : keep?.has(header) ? null : givesWay ? undefined : earlier;
    if (chosen !== undefined) Object.assign(column, { field: chosen, isChosen: true });
  }
  for (const field of new Set(byHand)) {
    const same = columns.filter((column) => column.field === field).map(({ header }) => quote(header));
    if (field && same.length > 1 && !takesSeveralColumns(field))
      refuseParameter(
        "map",
        message("imports.map.fieldTwice", { columns: same.join(t("imports.and")), label: field.label }),
      );
  }
}

async function listFits(resource: Resource, free: SourceColumn[], sample: Sample, isExport: boolean): Promise<Fit[]> {
  const [fits, fields] = [[] as Fit[], importFields(resource)];
  // Beside a relationship, a contact is the one for emergencies.
  const hasContact = free.some((column) => says(meaningOfColumn(column), "relationship"));
  await forEachYielding(free, (column) => {
    for (const field of fields) {
      const byHeader = costOf(field, column.text, column.heading);
      if (byHeader === undefined) continue;
      if (hasContact && !field.definition && resource.title.length > 1 && says(meaningOfColumn(column), "contact"))
        continue;
      const cost = isExport && isOwnName(byHeader) ? byHeader : costWithValues(field, column, byHeader, sample);
      if (cost !== undefined) fits.push({ field, column, cost });
    }
  });
  const byCost = (a: Fit, b: Fit): number => a.cost - b.cost;
  const numbers = fits.sort(byCost).find(({ field }) => field.unique === "exact")?.column;
  for (const fit of fits.filter(({ field }) => hierarchiesOf(resource).some((one) => one === field)))
    if (isStrayKey(fit.column, numbers, sample)) fit.cost += 5 * STEP;
  return fits.sort(byCost);
}

/** A mobile number stands in where the work phone is empty. */
function addPhones(fits: Fit[], columns: SourceColumn[]): void {
  const isMobile = (column: SourceColumn): boolean => says(meaningOfColumn(column), "mobile");
  const isPhone = (field: Field | null): boolean => field?.type === "phone" && !field.definition;
  const phones = (): SourceColumn[] => columns.filter(({ field }) => isPhone(field));
  for (const { field, column } of fits.filter(({ field, column }) => isPhone(field) && !column.field)) {
    // The work phone may have lost to a mobile only by being empty in the sample.
    const isWanted =
      isMobile(column) || (phones().every(isMobile) && !says(meaningOfColumn(column), "home", "contact"));
    if (isWanted && !phones().some(({ isChosen }) => isChosen)) column.field = field;
  }
  const [main] = [...fits.map(({ column }) => column), ...phones()]
    .filter(({ field }) => isPhone(field))
    .sort((a, b) => Number(isMobile(a)) - Number(isMobile(b)));
  for (const column of phones()) column.isStandIn = column !== main;
}

/** A column of addresses under any header is the email, if they are those of the people in the same rows. */
function findEmails(resource: Resource, columns: SourceColumn[], free: SourceColumn[], sample: Sample): void {
  const field = resource.fields.find(({ type, definition }) => type === "email" && !definition);
  if (!field || columns.some((one) => one.field === field && (one.isChosen || sample.valuesOf(one).length > 0))) return;
  const names = columns.filter((one) => NAME_FIELDS.includes(one.field?.name ?? ""));
  const found = free.find((column) => {
    if (column.field || isSomeoneElses(meaningOfColumn(column))) return false;
    const isOwn = (row: TableRow): boolean => {
      const address = valueIn(row, column);
      const mailbox = simplify(address.slice(0, address.lastIndexOf("@")));
      const words = names.flatMap((name) => wordsOf(valueIn(row, name)));
      return isEmail(address) && words.some((word) => word.length > 2 && mailbox.includes(word));
    };
    return shareOf(sample.rowsWith(column).slice(0, 20), isOwn) > 0.5 && sample.isDistinct(column);
  });
  if (!found) return;
  for (const column of columns.filter((one) => one.field === field)) column.field = null;
  found.field = field;
}

/** A fixed term is no leaving, except in a file that has employments only as contracts. */
function addContractEnd(resource: Resource, columns: SourceColumn[], free: SourceColumn[]): void {
  const [start, field] = [columnOf(columns, "hireDate"), resource.fields.find(({ name }) => name === "endDate")];
  if (!field || !start || !says(meaningOfColumn(start), "contract") || columnOf(columns, field.name)) return;
  const isEnd = (column: SourceColumn): boolean =>
    meaningOfColumn(column)
      .terms.filter((term) => term !== "date")
      .toSorted()
      .join() === "contract,end";
  const end = free.find((column) => !column.field && isEnd(column));
  if (end) end.field = field;
}

function findTie(fits: Fit[], sample: Sample): Matching["tie"] {
  for (const { field, column, cost } of fits.filter((fit) => fit.column.field === fit.field)) {
    if (["phone", "email", "longText"].includes(field.type) || field.definition || field.name === "name") continue;
    const rivals = fits.filter(
      (other) =>
        other.field === field &&
        other.cost === cost &&
        !other.column.field &&
        !(isReference(field) && kindOfMention(other.column, sample) !== kindOfMention(column, sample)) &&
        sample.pairsOf(column, other.column).some(([one, another]) => one !== another),
    );
    if (rivals.length > 0) return { field, columns: [column, ...rivals.map((rival) => rival.column)] };
  }
  return undefined;
}

export async function matchColumns(
  resource: Resource,
  cells: TableRow["cells"],
  headings: readonly string[],
  sample: Sample,
  options: ImportOptions,
): Promise<Matching> {
  const legend = findLegend(cells);
  const texts = legend ? cells.with(legend.position, MUSTER_REF) : cells;
  const columns = distinctHeaders(texts).map((header, position): SourceColumn => ({
    ...{ header, position, field: null, isChosen: false },
    text: texts[position]?.slice(0, LONGEST_HEADER).trim() ?? "",
    heading: headings[position] ?? "",
    legend: position === legend?.position ? cells[position] : undefined,
  }));
  followChoices(columns, options);
  const open = columns.filter(({ isChosen }) => !isChosen);
  const unlisted = legend ? followLegend(resource, legend, columns, open) : open;
  markOwnColumns(resource, unlisted);
  const [free, isExport] = [unlisted.filter(({ own }) => !own), columns.some(({ own }) => own)];

  const fits = await listFits(resource, free, sample, isExport);
  const hierarchies: Field[] = hierarchiesOf(resource);
  const slotOf = (field: Field, column: SourceColumn): string =>
    hierarchies.includes(field) ? `${field.name} ${kindOfMention(column, sample)}` : field.name;
  const taken = new Set(columns.flatMap((column) => (column.field ? slotOf(column.field, column) : [])));
  // `Manager` in some rows and `Supervisor` in the others.
  const fillsGaps = (field: Field, column: SourceColumn): boolean =>
    hierarchies.includes(field) &&
    sample.valuesOf(column).length > 0 &&
    columns.every((other) => other.field !== field || (!other.isChosen && sample.pairsOf(column, other).length === 0));
  for (const { field, column } of fits) {
    if (column.field || (taken.has(slotOf(field, column)) && !fillsGaps(field, column))) continue;
    column.field = field;
    taken.add(slotOf(field, column));
  }
  addPhones(fits, columns);
  matchNames(resource, columns, sample);
  if (!isExport) {
    findEmails(resource, columns, free, sample);
    for (const column of columns.filter(({ field }) => field?.unique === "exact"))
      column.hasIdlePoint = shareOf(sample.valuesOf(column), (text) => /^\d+[.,]0+$/.test(text)) === 1;
    addContractEnd(resource, columns, free);
    matchManagers(resource, columns, sample);
  }
  findKeptFields(resource, columns, free);
  return { columns, tie: findTie(fits, sample) };
}
