// Formats in which each record names its own fields. Their header is known only once the last record has been read.
import { fieldCalled } from "@/lib/resources/field-names";
import { limits } from "@/lib/resources/limits";
import { isObject } from "@/lib/resources/members";
import { Problem } from "@/lib/resources/problem";
import type { Resource } from "@/lib/resources/resource";
import { formatCount } from "@/lib/resources/wording";
import type { Table, TableRow } from "./formatter";
import type { Member } from "./typed-record";

export interface KeyedRecord {
  number: number;
  members: readonly Member[];
}

/** A list of this length is taken for the one that is meant, and is passed on while the rest is still being read. */
const LONG_LIST = 2_000;

export const tooMany = (what: "rows" | "columns"): Problem =>
  new Problem(
    413,
    `The file has more than the limit of ${formatCount(what === "rows" ? limits.importRows : limits.importColumns)} ${what}.`,
  );

/** A number with more digits than JSON keeps shows that it has lost some. */
function asText(value: unknown): string {
  if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER) return value.toExponential();
  return typeof value === "string" ? value : value === null ? "" : JSON.stringify(value);
}

/** A reference is its name, and the members of any other object become columns of their own: `custom.badge`. */
function cellsOf([key, value]: Member): [string, string][] {
  if (Array.isArray(value)) return [[key, value.map(asText).join(", ")]];
  if (!isObject(value)) return [[key, asText(value)]];
  const isReference =
    key.toLowerCase() !== "custom" && "name" in value && Object.keys(value).every((k) => k === "id" || k === "name");
  if (isReference) return [[key, asText(value.name)]];
  return Object.entries(value).flatMap(([name, member]) => cellsOf([name ? `${key}.${name}` : key, member]));
}

async function* rowsOf(records: AsyncIterable<KeyedRecord>, header: string[]): AsyncIterable<TableRow> {
  const positions = new Map<string, number>();
  for await (const { number, members } of records) {
    const cells: TableRow["cells"] = [];
    for (const [key, text] of members.flatMap(cellsOf)) {
      // A key that is repeated within a record gets a column of its own, as a repeated header has.
      let slot = key.toLowerCase();
      while (cells[positions.get(slot) ?? -1] !== undefined) slot += "\n";
      const position = positions.get(slot) ?? header.push(key) - 1;
      if (position >= limits.importColumns) throw tooMany("columns");
      positions.set(slot, position);
      cells[position] = text;
    }
    yield { number, cells };
  }
}

export function keyedTable(detected: Table["detected"], records: AsyncIterable<KeyedRecord>): Table {
  const header: string[] = [];
  return { detected, header, rows: rowsOf(records, header) };
}

/** Every list of objects in a document, and every single object as a list of one. */
export function listsIn(value: unknown): object[][] {
  if (Array.isArray(value)) return [value.filter(isObject)];
  return isObject(value) ? [[value], ...Object.values(value).flatMap(listsIn)] : [];
}

function fitOf(resource: Resource, list: readonly unknown[]): number {
  const members = list.slice(0, 20).flatMap((item) => (isObject(item) ? Object.entries(item).slice(0, 100) : []));
  return new Set(members.flatMap(([key, value]) => (Array.isArray(value) ? [] : (fieldCalled(resource, key) ?? []))))
    .size;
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
  const scored = lists.slice(0, limits.importColumns).map((list) => ({ list, fit: fitOf(resource, list) }));
  const taken = chosen ?? scored.sort((a, b) => b.fit - a.fit || b.list.length - a.list.length)[0]?.list;
  const others = scored.filter(
    ({ list, fit }) => list !== taken && fit >= resource.title.length && list.some((item) => namesIn(resource, item)),
  );
  const count = others.reduce((sum, { list }) => sum + list.length, 0);
  if (count > 0)
    warnings.push(
      `Only one of the file's lists is imported. ${formatCount(count)} or more records elsewhere in it are not.`,
    );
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
