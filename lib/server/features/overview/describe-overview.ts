// Every figure comes with the list query that has its employees, and is counted as that query would count it.
import type { Paged } from "@/lib/contracts/history";
import type { ListedOccurrence } from "@/lib/contracts/occurrence";
import type { Figure, Overview } from "@/lib/contracts/overview";
import { message, t } from "@/lib/messages/translate";
import { employees } from "@/lib/resources/declared/employees";
import { refuseParameter } from "@/lib/resources/lists/parameters";
import { fieldOf } from "@/lib/resources/model/resource";
import { isCalendarDate } from "@/lib/resources/values/dates";
import { limits } from "@/lib/resources/values/limits";
import { dateText, DAY } from "@/lib/resources/values/time-zones";
import type { Access } from "@/lib/server/core/access/access";
import { whereSeen, whereVisible } from "@/lib/server/core/tables/visibility";
import { query, sql, type Sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";
import { listComing } from "./coming-celebrations";

const [MONTHS, MOST_BARS, MOST_COMING] = [24, 8, 6];
const [CHAINS_FOLLOWED, LONGEST_CHAIN] = [2_000, 50];

export function readToday(parameters: URLSearchParams): string {
  const today = parameters.get("today") ?? dateText(Date.now());
  return isCalendarDate(today) && /^[12]/.test(today) ? today : refuseParameter("today", message("overview.notADate"));
}

type Filters = Record<string, string>;

const figure = (label: string, count: number, filters: Filters, more: Filters = {}): Figure => {
  const named = Object.entries(filters).map(([name, value]) => [`filter${name.replace(/([^ ]+) ?/g, "[$1]")}`, value]);
  return { label, count, query: new URLSearchParams([...named, ...Object.entries(more)]).toString() };
};

/** The employees that a reader sees, and which of their fields the reader sees on all of them. */
class Staff {
  readonly from: Sql;
  readonly onStaff: Sql;

  constructor(
    private readonly access: Access,
    readonly today: string,
  ) {
    this.from = sql`FROM "Employee" WHERE "deletedAt" IS NULL AND ${whereSeen(access, employees)}`;
    this.onStaff = this.hasDates
      ? sql`(("hireDate" > ${today}::date OR "endDate" < ${today}::date) IS NOT TRUE)`
      : sql`true`;
  }

  get hasDates(): boolean {
    return this.sees("hireDate") && this.sees("endDate");
  }

  sees(name: string): boolean {
    return !whereVisible(this.access, employees, fieldOf(employees, name));
  }

  /** On the staff on that day, as far as the reader can tell. */
  on(day = this.today): Filters {
    return this.hasDates ? { "hireDate notAfter": day, "endDate notBefore": day } : {};
  }
}

async function byMonth(staff: Staff, total: number): Promise<Overview["months"]> {
  const { today } = staff;
  const monthStart = (back: number): number =>
    Date.UTC(Number(today.slice(0, 4)), Number(today.slice(5, 7)) - 1 - back);
  const since = dateText(monthStart(MONTHS - 1));
  // Only those who came or went lately, or will, can be missing from one of these months.
  const spans = await query<{ hireDate: string | null; endDate: string | null; count: number }>(
    runtime().pool,
    sql`SELECT CASE WHEN "hireDate" >= ${since}::date THEN "hireDate" END AS "hireDate",
          CASE WHEN "endDate" IS NOT NULL THEN greatest("endDate", ${since}::date - 1) END AS "endDate", count(*)
        ${staff.from} AND ("hireDate" >= ${since}::date OR "endDate" IS NOT NULL) GROUP BY 1, 2`,
  );
  const countOf = (fits: (span: (typeof spans)[number]) => unknown): number =>
    spans.reduce((sum, span) => sum + (fits(span) ? span.count : 0), 0);
  return Array.from({ length: MONTHS }, (_, at) => {
    const first = dateText(monthStart(MONTHS - 1 - at));
    const [label, last] = [first.slice(0, 7), at === MONTHS - 1 ? today : dateText(monthStart(MONTHS - 2 - at) - DAY)];
    const during = (name: "hireDate" | "endDate"): Figure =>
      figure(
        label,
        countOf(({ [name]: day }) => day && day >= first && day <= last),
        { [`${name} gte`]: first, [`${name} lte`]: last },
      );
    const absent = countOf(({ hireDate, endDate }) => (hireDate && hireDate > last) || (endDate && endDate < last));
    return {
      headcount: figure(label, total - absent, staff.on(last)),
      joiners: during("hireDate"),
      leavers: during("endDate"),
    };
  });
}

/** The largest groups. Locations that differ only in case or accents are one, as they are to a filter. */
async function largest(staff: Staff, name: "departmentId" | "location"): Promise<Figure[] | undefined> {
  if (!staff.sees(name)) return undefined;
  const [spelling, key] =
    name === "location"
      ? [sql`location`, sql`muster_fold(label)`]
      : [sql`"departmentId", "departmentName"`, sql`value`];
  const rows = await query<{ value: string | null; label: string | null; count: number }>(
    runtime().pool,
    sql`SELECT min(value::text) AS value, (array_agg(label ORDER BY n DESC))[1] AS label, sum(n)::int AS count FROM (
          SELECT ${name === "location" ? sql`location, location` : spelling}, count(*) ${staff.from} AND ${staff.onStaff} GROUP BY ${spelling}
        ) AS spelled (value, label, n) GROUP BY ${key} ORDER BY 3 DESC, 2 LIMIT ${MOST_BARS}`,
  );
  return rows.map(({ value, label, count }) =>
    figure(label ?? t("overview.none"), count, {
      ...(value ? { [name]: value } : { [`${name} empty`]: "true" }),
      ...staff.on(),
    }),
  );
}

/** The same name and the same birth date. The first two lines of `searchText` are the name without case or accents. */
async function likelyDuplicates(staff: Staff): Promise<Figure[]> {
  const rows = await query<{ id: number }>(
    runtime().pool,
    sql`WITH named AS MATERIALIZED (
          SELECT id, hashtextextended(split_part("searchText", E'\\n', 1) || ' ' || split_part("searchText", E'\\n', 2), "birthDate" - date '2000-01-01') AS key
          ${staff.from} AND "birthDate" IS NOT NULL
        ) SELECT id FROM (SELECT id, count(*) OVER (PARTITION BY key) FROM named) AS counted WHERE count > 1 LIMIT ${limits.pageSize / 2}`,
  );
  return [
    figure(
      t("overview.duplicates"),
      rows.length,
      { "id in": rows.map(({ id }) => id).join() },
      { sort: "lastName,firstName" },
    ),
  ];
}

/**
 * The chief executive has no manager by right: the one at whom most chains of managers end, among those who have not
 * lost a manager to a deletion. In a large staff, some of the chains tell enough.
 * There is none for a reader who does not see that employee.
 */
async function findChief(staff: Staff): Promise<number | undefined> {
  const [chief] = await query<{ id: number }>(
    runtime().pool,
    sql`WITH RECURSIVE chains (member, above, depth) AS (
          (SELECT id, "managerId", 0 FROM "Employee" WHERE "deletedAt" IS NULL AND "managerId" IS NOT NULL ORDER BY id LIMIT ${CHAINS_FOLLOWED})
          UNION ALL
          SELECT above, (SELECT "managerId" FROM "Employee" WHERE id = above), depth + 1 FROM chains
          WHERE above IS NOT NULL AND depth < ${LONGEST_CHAIN}
        ) SELECT id ${staff.from} AND ${staff.onStaff} AND "managerId" IS NULL
          AND id = (
            SELECT member FROM chains WHERE above IS NULL GROUP BY member HAVING (
              SELECT "isConsequence" FROM "Change" WHERE resource = ${employees.name} AND "recordId" = member AND after ? 'managerId'
              ORDER BY version DESC LIMIT 1
            ) IS NOT TRUE ORDER BY count(*) DESC, member LIMIT 1
          )`,
  );
  return chief?.id;
}

const GAPS = ["managerId", "emailAddress", "departmentId"] as const;

export async function describeOverview(access: Access, today: string): Promise<Overview> {
  access.requireView("/", "read");
  access.require(employees, "read");
  const staff = new Staff(access, today);
  const [counts] = await query<Record<(typeof GAPS)[number] | "total" | "headcount", number>>(
    runtime().pool,
    sql`SELECT count(*) AS total, count(*) FILTER (WHERE present) AS headcount, count(*) FILTER (WHERE present AND "managerId" IS NULL) AS "managerId",
          count(*) FILTER (WHERE present AND "emailAddress" IS NULL) AS "emailAddress", count(*) FILTER (WHERE present AND "departmentId" IS NULL) AS "departmentId"
        FROM (SELECT *, ${staff.onStaff} AS present ${staff.from}) AS seen`,
  );
  const { total = 0, headcount = 0 } = counts ?? {};
  const chief = staff.sees("managerId") && counts?.managerId ? await findChief(staff) : undefined;
  const gaps = GAPS.filter((name) => staff.sees(name)).map((name) => {
    const [count, filters] = [counts?.[name] ?? 0, { [`${name} empty`]: "true", ...staff.on() }];
    return name === "managerId" && chief
      ? figure(t(`overview.gaps.${name}`), count - 1, { ...filters, "id ne": String(chief) })
      : figure(t(`overview.gaps.${name}`), count, filters);
  });
  const coming = async (layer: string, name: string): Promise<Paged<ListedOccurrence> | undefined> =>
    access.abilities(employees).fields.read.includes(name)
      ? listComing(access, layer, { today, page: 1, pageSize: MOST_COMING })
      : undefined;
  // Two at a time leaves the pool to others.
  const [months, twins] = await Promise.all([
    staff.hasDates ? byMonth(staff, total) : undefined,
    staff.sees("birthDate") ? likelyDuplicates(staff) : [],
  ]);
  const [departments, locations] = await Promise.all([largest(staff, "departmentId"), largest(staff, "location")]);
  const [birthdays, anniversaries] = await Promise.all([
    coming("birthdays", "birthDate"),
    coming("anniversaries", "hireDate"),
  ]);
  const attention = [...gaps, ...twins].filter(({ count }) => count > 0);
  return {
    total,
    headcount: figure(t("overview.headcount"), headcount, staff.on()),
    months,
    departments,
    locations,
    attention,
    birthdays: birthdays?.items,
    birthdayCount: birthdays?.total,
    anniversaries: anniversaries?.items,
    anniversaryCount: anniversaries?.total,
  };
}
