import type { NextNumber } from "@/lib/contracts/duplicates";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { employees } from "@/lib/resources/declared/employees";
import { fieldOf } from "@/lib/resources/model/resource";
import type { Access } from "@/lib/server/core/access/access";
import { query, sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";

/** The pattern in use is the commonest among this many of the newest employees. */
const SAMPLE = 25;

export const seesEveryNumber = (access: Access): boolean =>
  access.scope(employees, "read", fieldOf(employees, "employeeNumber")) === "all";

/** What stands before and after the last run of digits. Of patterns that are equally common, the first wins. */
function commonestPattern(numbers: readonly string[]): { prefix: string; suffix: string } | undefined {
  const patterns = numbers.flatMap((number) => {
    const [, prefix, suffix = ""] = /^(.*?)\d+(\D*)$/s.exec(number) ?? [];
    return prefix === undefined ? [] : { prefix, suffix };
  });
  const countOf = ({ prefix, suffix }: (typeof patterns)[number]): number =>
    patterns.filter((other) => other.prefix === prefix && other.suffix === suffix).length;
  return patterns.toSorted((a, b) => countOf(b) - countOf(a))[0];
}

/** One more than the highest number of the pattern in use. Those in the trash count, since they can come back. */
export async function nextEmployeeNumber(access: Access): Promise<NextNumber> {
  access.require(employees, "create");
  if (!seesEveryNumber(access)) throw new Problem(403, message("duplicates.numbersHidden"));
  const { pool } = runtime();
  const newest = await query<{ number: string }>(
    pool,
    sql`SELECT "employeeNumber" AS number FROM "Employee" WHERE "deletedAt" IS NULL AND "employeeNumber" COLLATE "C" ~ '[0-9]'
        ORDER BY id DESC LIMIT ${SAMPLE}`,
  );
  const pattern = commonestPattern(newest.map(({ number }) => number));
  if (!pattern) return { number: null };
  const { prefix, suffix } = pattern;
  const [highest] = await query<{ digits: string }>(
    pool,
    sql`SELECT digits FROM (SELECT "employeeNumber" COLLATE "C" AS number FROM "Employee") AS held,
          substr(number, length(${prefix}) + 1, greatest(0, length(number) - length(${prefix}) - length(${suffix}))) AS digits
        WHERE number = ${prefix} || digits || ${suffix} AND digits ~ '^[0-9]+$'
        ORDER BY digits::numeric DESC, length(digits) DESC LIMIT 1`,
  );
  if (!highest) return { number: null };
  return { number: prefix + String(BigInt(highest.digits) + 1n).padStart(highest.digits.length, "0") + suffix };
}
