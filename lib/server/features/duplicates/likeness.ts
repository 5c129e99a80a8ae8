// What makes two records of each resource look like one.
import type { Mergeable, Reason } from "@/lib/contracts/duplicates";
import { identifier, sql, type Sql } from "@/lib/server/platform/db/sql";
import { hashOf, joinedKey, outerKey, slipKeys, sortedKey, wordsOf } from "./name-keys";

/** A field's value, which is null on the rows where it is hidden from the caller. */
export type Seen = (field: string) => Sql;

export interface Likeness {
  /** Numbers that are worked out once for each record, from its fields and the `words` of its name. */
  traits: (seen: Seen) => Record<string, Sql>;
  /** An array of numbers, from the traits and `words`. Only records that share one are compared. */
  keys: Sql;
  /** A trait that settles it: two records that both have it, and differ in it, are not the same. */
  toldApartBy?: string;
  /** Conditions on the records `a` and `b`. The first that holds is the pair's reason, and gives its first points. */
  reasons: [Reason, condition: Sql, points: number][];
  /** By trait, the points for the same value and for different ones. */
  evidence: Record<string, [same: number, different: number]>;
}

const WORDS = sql`words`;

const same = (trait: string): Sql => sql`a.${identifier(trait)} = b.${identifier(trait)}`;

export const nameTraits = { sorted: sortedKey(WORDS), joined: joinedKey(WORDS), outer: outerKey(WORDS) };
export const HAS_SAME_NAME = sql`(${same("sorted")} OR ${same("joined")})`;
export const LACKS_MIDDLE_PART = sql`(${same("outer")} AND (a.words <@ b.words OR b.words <@ a.words))`;

/** With different first names too, they are twins or strangers. */
const WERE_HIRED_APART = sql`((${same("number")} OR ${same("hireDate")}) IS FALSE)`;

const NAME_KEYS = sql`sorted, nullif(joined, sorted), nullif(nullif("outer", sorted), joined)`;

const contactTraits = (seen: Seen): Record<string, Sql> => ({
  email: hashOf(sql`muster_caseless(${seen("emailAddress")})`),
  // The end of a number is the same with and without its country's code.
  phone: hashOf(sql`right(regexp_replace(${seen("phone")} COLLATE "C", '[^0-9]+', '', 'g'), 8)`),
  designation: hashOf(sql`muster_fold(${seen("designation")})`),
});

/** The same for 3 April and 4 March, which a file read the wrong way round turns into each other. */
function eitherWayRound(date: Sql): Sql {
  const parts = sql`date_part('month', ${date}), date_part('day', ${date})`;
  return sql`date_part('year', ${date}) * 10000 + least(${parts}) * 100 + greatest(${parts})`;
}

export const LIKENESS: Record<Mergeable, Likeness> = {
  employees: {
    traits: (seen) => ({
      ...nameTraits,
      ...contactTraits(seen),
      born: eitherWayRound(seen("birthDate")),
      birthDate: hashOf(seen("birthDate")),
      family: hashOf(
        sql`CASE WHEN ${seen("birthDate")} IS NOT NULL THEN array_to_string(${wordsOf(seen("lastName"))}, '') END`,
      ),
      number: hashOf(seen("employeeNumber")),
      hireDate: hashOf(seen("hireDate")),
      department: seen("departmentId"),
    }),
    keys: sql`ARRAY[${NAME_KEYS}, sorted # "birthDate", sorted # phone, family # "birthDate"]`,
    toldApartBy: "born",
    reasons: [
      ["name", HAS_SAME_NAME, 10],
      ["middleName", LACKS_MIDDLE_PART, 7],
      ["birthDate", sql`${same("family")} AND ${same("birthDate")} AND NOT ${WERE_HIRED_APART}`, -2],
    ],
    evidence: {
      born: [8, 0],
      phone: [5, 0],
      hireDate: [3, -1],
      department: [1, 0],
      designation: [1, 0],
      number: [0, -3],
      email: [0, -2],
    },
  },
  persons: {
    traits: (seen) => ({
      ...nameTraits,
      ...contactTraits(seen),
      company: hashOf(sql`muster_fold(${seen("company")})`),
    }),
    keys: sql`ARRAY[${NAME_KEYS}, email, sorted # email, sorted # phone]`,
    reasons: [
      ["name", HAS_SAME_NAME, 10],
      ["email", same("email"), 4],
      ["middleName", LACKS_MIDDLE_PART, 7],
    ],
    evidence: { email: [8, -2], phone: [5, -1], company: [3, -3], designation: [1, 0] },
  },
  departments: {
    traits: () => nameTraits,
    keys: sql`ARRAY[sorted, joined] || ${slipKeys(WORDS)}`,
    reasons: [
      ["name", HAS_SAME_NAME, 10],
      ["similarName", sql`true`, 5],
    ],
    evidence: {},
  },
};
