// A department that an import makes is often an existing one, misspelled.
import { distance } from "fastest-levenshtein";
import type { ImportNote } from "@/lib/contracts/import-report";
import { t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { wordsOf } from "@/lib/resources/headers/meaning";
import { DICTIONARY } from "@/lib/resources/headers/vocabulary";
import { nounsOf, titleOf } from "@/lib/resources/model/resource";
import type { Edit } from "@/lib/server/core/draft";
import { tableOf, titleSql } from "@/lib/server/core/tables/table";
import { whereSeen } from "@/lib/server/core/tables/visibility";
import { query, sql } from "@/lib/server/platform/db/sql";
import { forEachYielding } from "@/lib/yielding";
import { aboutFile } from "../sheet/file-notes";
import type { ImportRun } from "./import-run";

const MOST = { compared: 300, stored: 5_000 };

interface Spelled {
  name: string;
  /** Without `and`, `department` and the like. */
  words: string[];
  letters: string;
}

function spelled(name: string): Spelled {
  const saysNothing = (word: string): boolean =>
    word.length > 1 && ["", "department", "team"].includes(DICTIONARY.get(word)?.terms.join() ?? "?");
  const words = wordsOf(name).filter((word) => !saysNothing(word));
  return { name, words, letters: words.join("") };
}

const sorted = (text: string): string => Array.from(text).sort().join("");

/** The same but for accents and punctuation, a slip of the fingers, or as its initials. `Team A` is not `Team B`. */
function isNear(one: Spelled, other: Spelled): boolean {
  if (one.letters === "" || other.letters === "") return false;
  if (one.letters === other.letters) return true;
  const isShortFor = (short: Spelled, { words }: Spelled): boolean =>
    words.length > 1 && short.letters === words.map((word) => word.charAt(0)).join("");
  if (isShortFor(one, other) || isShortFor(other, one)) return true;
  const marksOf = ({ words }: Spelled): string => words.filter((word) => word.length < 3 || /\d/.test(word)).join();
  const length = Math.min(one.letters.length, other.letters.length);
  if (length < 4 || Math.abs(one.letters.length - other.letters.length) > 2 || marksOf(one) !== marksOf(other))
    return false;
  const apart = distance(one.letters, other.letters);
  return apart === 1 || (apart === 2 && (length > 10 || sorted(one.letters) === sorted(other.letters)));
}

/** Holds each new record against the stored ones, and against those that the file makes before it. */
export async function warnOfSimilar({ tx, access }: ImportRun, targets: readonly Edit[]): Promise<ImportNote[]> {
  const resource = targets[0]?.resource;
  if (!resource) return [];
  const stored = await query<{ name: string }>(
    tx,
    sql`SELECT ${titleSql(resource)} AS name FROM ${tableOf(resource)}
        WHERE "deletedAt" IS NULL AND ${whereSeen(access, resource)} ORDER BY id LIMIT ${MOST.stored}`,
  );
  const [known, warnings] = [stored.map(({ name }) => spelled(name)), [] as ImportNote[]];
  await forEachYielding(targets.slice(0, MOST.compared), ({ values = {} }) => {
    const own = spelled(titleOf(resource, values));
    const other = known.find((one) => isNear(own, one));
    known.push(own);
    if (!other) return;
    const message = t("imports.link.similar", {
      ...nounsOf(resource),
      name: quote(own.name),
      other: quote(other.name),
    });
    warnings.push({ ...aboutFile(message), value: own.name, code: "similarDepartment", isImportant: true });
  });
  return warnings;
}
