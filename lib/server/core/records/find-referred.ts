// Which record a cell means by "E-1042", "anna@example.com", "Anna Adams" or "Adams, Anna", in a file and in a paste.
import { readingsOfName } from "@/lib/resources/headers/personal-names";
import type { Field } from "@/lib/resources/model/field";
import { fieldOf, type Resource } from "@/lib/resources/model/resource";
import { sql, type Queryable, type Sql } from "@/lib/server/platform/db/sql";
import type { Access } from "../access/access";
import { findHolders } from "../tables/find-holders";
import { whereSeen } from "../tables/visibility";

/** The ids that each text stands for. More than one is ambiguous. */
export type Referred = Map<string, number[]>;

export interface Sources {
  /** Looks among the rows that arrive together with the texts. A new one has a negative id. */
  arriving: (key: Field | "title", texts: string[]) => Promise<Referred>;
  /** Looks among the stored records' whole names. */
  named: (names: string[], among: Sql) => Promise<Referred>;
  /** The stored records that still count. */
  stored?: Sql;
}

const distinct = <Item>(items: Item[]): Item[] => [...new Set(items)];

/** By each key of the target, the arriving rows first, and last by name. With no sources, by the stored keys alone. */
export async function findReferred(
  db: Queryable,
  access: Access,
  target: Resource,
  texts: string[],
  sources?: Sources,
): Promise<Referred> {
  const referred: Referred = new Map();
  // A department is linked by its name, which shows on every employee. A person is found only where the caller could.
  const among = (key?: Field): Sql =>
    sql`${target.isPerson ? whereSeen(access, target, key) : sql`true`} AND ${sources?.stored ?? sql`true`}`;
  let open = texts;
  for (const key of target.matchedBy.map((name) => fieldOf(target, name))) {
    const [rows, holdings] = [await sources?.arriving(key, open), await findHolders(db, target, key, open, among(key))];
    open = open.filter((text, at) => {
      const ids = rows?.get(text) ?? holdings[at]?.holders ?? [];
      referred.set(text, ids);
      return ids.length === 0;
    });
  }
  if (!sources) return referred;
  const readings = (text: string): string[] => (target.isPerson ? readingsOfName(text) : [text]);
  const names = distinct(open.flatMap(readings));
  const [rows, stored] = [await sources.arriving("title", names), await sources.named(names, among())];
  for (const text of open)
    referred.set(
      text,
      distinct(readings(text).flatMap((name) => [rows.get(name) ?? [], stored.get(name) ?? []].flat())),
    );
  return referred;
}
