// Formats in which each record names its own fields. Their header is known only once the last record has been read.
import { Problem } from "@/lib/messages/problem";
import { message, t } from "@/lib/messages/translate";
import { fieldCalled } from "@/lib/resources/headers/fit";
import { LONGEST_HEADER } from "@/lib/resources/model/field-names";
import { isObject } from "@/lib/resources/model/members";
import type { Resource } from "@/lib/resources/model/resource";
import { limits } from "@/lib/resources/values/limits";
import { copyOf } from "@/lib/resources/values/unicode";
import { mapYielding } from "@/lib/yielding";
import type { Table, TableRow } from "../base/formatter";
import { Tally } from "../text/tally";
import { textName } from "../text/text-name";
import type { Member } from "./typed-record";

export interface KeyedRecord {
  number: number;
  members: readonly Member[];
}

/** A list of this length is taken for the one that is meant, and is passed on while the rest is still being read. */
export const LONG_LIST = 2_000;
const MOST_VALUES_HELD = 500_000;

/** Of each list only the first `LONG_LIST` items count. The others are passed on, or dropped. */
export const fileTally = (): Tally => new Tally(textName("besideList"), MOST_VALUES_HELD);

export const tooMany = (what: "rows" | "columns"): Problem =>
  new Problem(
    413,
    what === "rows"
      ? message("formats.table.tooManyRows", { limit: limits.importRows })
      : message("formats.table.tooManyColumns", { limit: limits.importColumns }),
  );

export const rowTooLong = (number: number): Problem =>
  new Problem(413, message("formats.table.rowTooLong", { row: number }));

/** A number with more digits than JSON keeps shows that it has lost some. */
function asText(value: unknown): string {
  if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER) return value.toExponential();
  return typeof value === "string" ? value : value === null ? "" : JSON.stringify(value);
}

/** A reference is its name, and the members of any other object become columns of their own: `custom.badge`. */
function addCells([key, value]: Member, add: (key: string, text: string) => void): void {
  if (Array.isArray(value)) return add(key, value.map(asText).join(", "));
  if (!isObject(value)) return add(key, asText(value));
  const isReference =
    key.toLowerCase() !== "custom" && "name" in value && Object.keys(value).every((k) => k === "id" || k === "name");
  if (isReference) return add(key, asText(value.name));
  for (const [name, member] of Object.entries(value))
    addCells([name ? `${key.slice(0, LONGEST_HEADER)}.${name}` : key, member], add);
}

async function* rowsOf(records: AsyncIterable<KeyedRecord>, header: string[]): AsyncIterable<TableRow> {
  // A key that is repeated within a record gets a column of its own, as a repeated header has.
  const columns = new Map<string, { positions: number[]; record: number; used: number }>();
  let record = 0;
  for await (const { number, members } of records) {
    const cells: TableRow["cells"] = [];
    function add(key: string, text: string): void {
      const name = copyOf(key.slice(0, LONGEST_HEADER));
      const slot = name.toLowerCase();
      let own = columns.get(slot);
      if (!own) columns.set(slot, (own = { positions: [], record, used: 0 }));
      if (own.record !== record) [own.record, own.used] = [record, 0];
      const position = (own.positions[own.used++] ??= header.push(name) - 1);
      if (position >= limits.importColumns) throw tooMany("columns");
      cells[position] = text;
    }
    for (const member of members) addCells(member, add);
    record++;
    yield { number, cells };
  }
}

export function keyedTable(detected: Table["detected"], records: AsyncIterable<KeyedRecord>): Table {
  const header: string[] = [];
  return { detected, header, rows: rowsOf(records, header) };
}

/** The lists of objects in a document, and each single object as a list of one. Only the first are ever looked at. */
export function listsIn(value: unknown, lists: object[][] = []): object[][] {
  if (lists.length >= limits.importColumns) return lists;
  if (Array.isArray(value)) lists.push(value.filter(isObject));
  else if (isObject(value)) {
    lists.push([value]);
    for (const member of Object.values(value)) listsIn(member, lists);
  }
  return lists;
}

function fitOf(resource: Resource, list: readonly unknown[]): number {
  const members = list.slice(0, 20).flatMap((item) => (isObject(item) ? Object.entries(item).slice(0, 100) : []));
  const named = new Set(
    members.flatMap(([key, value]) => (Array.isArray(value) ? [] : (fieldCalled(resource, key) ?? []))),
  );
  // However many custom fields there are, the member `custom` of a record is no record.
  const declared = [...named].filter(({ definition }) => !definition).length;
  return declared + (named.size > declared ? 0.5 : 0);
}

/**
 * The records of a document that may wrap them in others: the list whose keys name the most fields. `steps` gives the
 * lists that it has so far, and at the end all of them. It goes on adding to a list that is emptied here.
 */
async function* fittingRecords(
  resource: Resource,
  steps: AsyncIterable<unknown[][]>,
  warnings: string[],
): AsyncIterable<KeyedRecord> {
  let [lists, number] = [[] as unknown[][], 0];
  let chosen: unknown[] | undefined;
  function* drain(list: unknown[] = []): Iterable<KeyedRecord> {
    for (const item of list.splice(0)) if (isObject(item)) yield { number: ++number, members: Object.entries(item) };
  }
  for await (lists of steps) {
    for (const list of lists.filter((list) => list !== chosen && list.length > LONG_LIST)) {
      if (!chosen && fitOf(resource, list) > 0) chosen = list;
      else list.length = LONG_LIST;
    }
    yield* drain(chosen);
  }
  const scored = await mapYielding(lists.slice(0, limits.importColumns), (list) => ({
    list,
    fit: fitOf(resource, list),
  }));
  const taken = chosen ?? scored.sort((a, b) => b.fit - a.fit || b.list.length - a.list.length)[0]?.list;
  let count = 0;
  for (const { list } of scored.filter(({ list, fit }) => list !== taken && fit >= resource.title.length))
    if ((await mapYielding(list, (item) => namesIn(resource, item))).includes(true)) count += list.length;
  if (count > 0) warnings.push(t("formats.table.otherLists", { count }));
  yield* drain(taken);
}

function namesIn(resource: Resource, item: unknown): boolean {
  const texts = Object.entries(isObject(item) ? item : {}).filter(([, value]) => typeof value === "string");
  const named = texts.map(([key]) => fieldCalled(resource, key)?.name);
  return resource.title.every((name) => named.includes(name));
}

export function documentTable(
  detected: Table["detected"],
  resource: Resource,
  steps: AsyncIterable<unknown[][]>,
): Table {
  const warnings: string[] = [];
  return { ...keyedTable(detected, fittingRecords(resource, steps, warnings)), warnings };
}
