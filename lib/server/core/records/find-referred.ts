// Which record a cell means by "E-1042", "anna@example.com", "Anna Adams" or "Adams, Anna", in a file and in a paste.
import { mayBeSame, readMention, shareAWord } from "@/lib/resources/headers/mentions";
import { GENERATIONS, readingsOfName } from "@/lib/resources/headers/personal-names";
import { wordsFor } from "@/lib/resources/headers/vocabulary";
import type { Field } from "@/lib/resources/model/field";
import { fieldOf, type Reference, type Resource } from "@/lib/resources/model/resource";
import { sql, type Queryable, type Sql } from "@/lib/server/platform/db/sql";
import { forEachYielding, mapYielding } from "@/lib/yielding";
import type { Access } from "../access/access";
import { findHolders } from "../tables/find-holders";
import { caseless } from "../tables/table";
import { whereSeen } from "../tables/visibility";
import { fold } from "./list/conditions";

/** The ids that each text stands for. More than one is ambiguous. */
export type Referred = Map<string, number[]>;

const TITLES = String.raw`^((${[...wordsFor("titles")].join("|")})\.? )+(?=\S+ )`;
const SUFFIXES = String.raw`(,? (${[...GENERATIONS, ...wordsFor("degrees")].join("|")})\.?)+$`;
const LEFT_ASIDE = String.raw`${TITLES}|${SUFFIXES}|(?<= )[a-z]\.?(?= )|(?<=[aou])e|[[:space:][:punct:]]`;

/** The ways in which two names can count as the same. */
export const NAME_FORMS = {
  caseless,
  folded: fold,
  /** Also without titles, middle initials, spaces and punctuation, and with `ue` for `ü`. */
  loose: (name: Sql): Sql => sql`regexp_replace(${fold(name)}, ${LEFT_ASIDE}, '', 'g')`,
};

export type NameForm = keyof typeof NAME_FORMS;

export interface Sources {
  /** Looks among the rows that arrive together with the texts. A new one has a negative id. */
  arriving: (key: Field, texts: string[]) => Promise<Referred>;
  /** Looks among the whole names of those rows, and of the stored records that `among` allows. */
  named: (names: string[], form: NameForm, among: Sql) => Promise<Map<string, Reference[]>>;
  /** The whole names of some of those rows and records. */
  namesOf: (ids: number[]) => Promise<Map<number, string>>;
  /** The stored records that still count. */
  stored?: Sql;
}

const distinct = <Item>(items: Item[]): Item[] => [...new Set(items)];

/** Where a cell has both a key and a name, they must not lead to different people. */
function agreed(byKey: number[], byName: number[]): number[] {
  const both = byKey.filter((id) => byName.includes(id));
  return both.length > 0 ? both : distinct([...byKey, ...byName]);
}

/**
 * By each key of the target, the arriving rows first, and then by name. What is still unknown is taken apart, as in
 * `Dr. Anna B. Adams (E-1042)`. With no sources, by the stored keys alone.
 */
export async function findReferred(
  db: Queryable,
  access: Access,
  target: Resource,
  texts: string[],
  sources?: Sources,
): Promise<Referred> {
  // A department is linked by its name, which shows on every employee. A person is found only where the caller could.
  const among = (key?: Field): Sql =>
    sql`${target.isPerson ? whereSeen(access, target, key) : sql`true`} AND ${sources?.stored ?? sql`true`}`;

  async function byKeys(sought: string[]): Promise<Referred> {
    const found: Referred = new Map();
    let open = sought;
    for (const key of target.matchedBy.map((name) => fieldOf(target, name))) {
      const [rows, holdings] = [
        await sources?.arriving(key, open),
        await findHolders(db, target, key, open, among(key)),
      ];
      open = open.filter((text, at) => {
        const ids = rows?.get(text) ?? holdings[at]?.holders ?? [];
        found.set(text, ids);
        return ids.length === 0;
      });
    }
    return found;
  }

  const referred = await byKeys(texts);
  if (!sources) return referred;
  const unknown = (): string[] => texts.filter((text) => !referred.get(text)?.length);
  const readings = (text: string): string[] => (target.isPerson ? readingsOfName(text) : [text]);
  const exact = await sources.named(distinct(unknown().flatMap(readings)), "caseless", among());
  for (const text of unknown())
    referred.set(text, distinct(readings(text).flatMap((name) => exact.get(name)?.map(({ id }) => id) ?? [])));

  const mentions = await mapYielding(unknown(), (text) => ({
    text,
    ...(target.isPerson ? readMention(text) : { keys: [], names: [text] }),
  }));
  const keyed = await byKeys(distinct(mentions.flatMap(({ keys }) => keys)));
  const form = target.isPerson ? "loose" : "folded";
  const alike = await sources.named(distinct(mentions.flatMap(({ names }) => names)), form, among());
  const holders = await sources.namesOf(distinct([...keyed.values()].flat()));
  await forEachYielding(mentions, ({ text, keys, names }) => {
    const fitting = names.map((name) => alike.get(name)?.filter((one) => mayBeSame(name, one.name)) ?? []);
    const byName = fitting.find((some) => some.length > 0)?.map(({ id }) => id) ?? [];
    // A number beside a name may be another system's, so whoever has it must have something of that name.
    const bearsOut = (key: string, id: number): boolean =>
      key.includes("@") || !names[0] || names[0] === key || shareAWord(names[0], holders.get(id) ?? "");
    const byKey = keys.flatMap((key) => keyed.get(key)?.filter((id) => byName.length > 0 || bearsOut(key, id)) ?? []);
    referred.set(text, agreed(distinct(byKey), distinct(byName)));
  });
  return referred;
}
