// The forms in which names are compared.
import { sql, type Sql } from "@/lib/server/platform/db/sql";

// Named one by one, since what counts as a letter depends on the collation, and marks are part of many scripts' words.
const BREAKS = String.raw`[\u0001-/:-@\[-\u0060{-\u00bf\u2000-\u206f\u3000-\u3003\u30fb]+`;

/** An array of a name's words, without case, accents or punctuation. An apostrophe parts no words. */
export const wordsOf = (name: Sql): Sql =>
  sql`string_to_array(btrim(regexp_replace(replace(muster_fold(${name}) COLLATE "C", '''', ''), ${BREAKS}, ' ', 'g')), ' ')`;

/** Null for a text that is null or empty, so that two empty values are not the same. */
export const hashOf = (text: Sql): Sql => sql`hashtextextended(nullif((${text})::text, '') COLLATE "C", 0)`;

/** The same in any order of the words. */
export const sortedKey = (words: Sql): Sql =>
  hashOf(sql`CASE WHEN cardinality(${words}) = 2 THEN least(${words}[1], ${words}[2]) || greatest(${words}[1], ${words}[2])
    ELSE array_to_string(ARRAY(SELECT word FROM unnest(${words}) AS word ORDER BY word), '') END`);

/** The same however the words are parted, and for Mueller and Müller. */
export const joinedKey = (words: Sql): Sql =>
  hashOf(sql`replace(replace(replace(array_to_string(${words}, ''), 'ae', 'a'), 'oe', 'o'), 'ue', 'u')`);

/** The same with or without a middle part. For a name of two words it is the sorted key. */
export function outerKey(words: Sql): Sql {
  const ends = sql`${words}[1], ${words}[cardinality(${words})]`;
  return hashOf(sql`CASE WHEN cardinality(${words}) > 1 THEN least(${ends}) || greatest(${ends}) END`);
}

const FILLERS = ["and", "the", "of", "department", "dept", "team"];
/** In a shorter word one letter makes another name, as in Sales UK and Sales US. */
const SHORTEST_MISTYPED = 5;

/**
 * An array: the name less its fillers, and that with each letter left out in turn. Two names that are one slip of the
 * finger apart have one of these in common.
 */
export const slipKeys = (words: Sql): Sql => sql`ARRAY(
  WITH telling AS (SELECT word, place FROM unnest(${words}) WITH ORDINALITY AS listed (word, place) WHERE word <> ALL(${FILLERS}::text[]))
  SELECT ${hashOf(sql`string_agg(word, '' ORDER BY word)`)} FROM telling
  UNION
  SELECT (SELECT ${hashOf(sql`string_agg(CASE WHEN place = slip.place THEN overlay(word PLACING '' FROM at FOR 1) ELSE word END, '' ORDER BY place)`)} FROM telling)
  FROM telling slip, generate_series(0, CASE WHEN length(slip.word) >= ${SHORTEST_MISTYPED}::int AND slip.word !~ '[0-9]' THEN length(slip.word) ELSE 0 END) AS letter,
    LATERAL (SELECT CASE letter WHEN 0 THEN length(slip.word) + 1 ELSE letter END) AS dropped (at))`;
