// Formats in which each record names its own fields. Their header is known only once the last record has been read.
import { setImmediate as letOthersRun } from "node:timers/promises";
import { fieldCalled } from "@/lib/resources/field-names";
import { limits } from "@/lib/resources/limits";
import { isObject } from "@/lib/resources/members";
import { Problem } from "@/lib/resources/problem";
import type { Resource } from "@/lib/resources/resource";
import { formatCount } from "@/lib/resources/wording";
import type { TableRow } from "./formatter";
import type { Member } from "./typed-record";

export interface KeyedRecord {
  number: number;
  members: readonly Member[];
}

const RECORDS_BETWEEN_PAUSES = 2_000;

export const tooMany = (what: "rows" | "columns"): Problem =>
  new Problem(
    413,
    `The file has more than the limit of ${formatCount(what === "rows" ? limits.importRows : limits.importColumns)} ${what}.`,
  );

const asText = (value: unknown): string =>
  typeof value === "string" ? value : value === null ? "" : JSON.stringify(value);

/** A reference is its name, and the members of any other object become columns of their own: `custom.badge`. */
function cellsOf([key, value]: Member): [string, string][] {
  if (Array.isArray(value)) return [[key, value.map(asText).join(", ")]];
  if (!isObject(value)) return [[key, asText(value)]];
  const isReference =
    key.toLowerCase() !== "custom" && "name" in value && Object.keys(value).every((k) => k === "id" || k === "name");
  if (isReference) return [[key, asText(value.name)]];
  return Object.entries(value).flatMap(([name, member]) => cellsOf([name ? `${key}.${name}` : key, member]));
}

export async function* keyedRows(records: AsyncIterable<KeyedRecord> | Iterable<KeyedRecord>): AsyncIterable<TableRow> {
  const header: string[] = [];
  const positions = new Map<string, number>();
  const rows: TableRow[] = [];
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
    if (rows.push({ number, cells }) > limits.importRows) throw tooMany("rows");
    if (rows.length % RECORDS_BETWEEN_PAUSES === 0) await letOthersRun();
  }
  yield { number: 0, cells: header };
  yield* rows;
}

/** Every list of objects in a document, and every single object as a list of one. */
export function listsIn(value: unknown): object[][] {
  if (Array.isArray(value)) return [value.filter(isObject)];
  return isObject(value) ? [[value], ...Object.values(value).flatMap(listsIn)] : [];
}

/** The records of a document that may wrap them in others: the list whose keys name the most fields. */
export function* fittingRecords(resource: Resource, lists: readonly (readonly object[])[]): Iterable<KeyedRecord> {
  const scored = lists.slice(0, limits.importColumns).map((list) => {
    const keys = new Set(
      list.slice(0, 20).flatMap((item) =>
        Object.entries(item)
          .slice(0, 100)
          .flatMap(([key, value]) => (Array.isArray(value) ? [] : key)),
      ),
    );
    return { list, score: new Set([...keys].flatMap((key) => fieldCalled(resource, key) ?? [])).size };
  });
  const [best] = scored.sort((a, b) => b.score - a.score || b.list.length - a.list.length);
  for (const [at, item] of best?.list.entries() ?? []) yield { number: at + 1, members: Object.entries(item) };
}
