import type { ListedOccurrence, OccurrenceList } from "@/lib/contracts/occurrence";
import { t } from "@/lib/messages/translate";
import { employees } from "@/lib/resources/declared/employees";
import { fieldOf, titleOf } from "@/lib/resources/model/resource";
import { dateText, DAY } from "@/lib/resources/values/time-zones";
import { identifier, query, sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";
import type { Access } from "../access/access";
import { whereSeen } from "../tables/visibility";

const FIELDS = { birthdays: "birthDate", anniversaries: "hireDate" } as const;

/** The days that a date's month and day come round on. 29 February is kept on the 28th in other years. */
function daysOf(first: number, last: number): { day: string; key: number }[] {
  const days = [];
  for (let wall = first; wall <= last; wall += DAY) {
    const day = dateText(wall);
    days.push({ day, key: Number(day.slice(5).replace("-", "")) });
    if (day.endsWith("02-28") && dateText(wall + DAY).endsWith("03-01")) days.push({ day, key: 229 });
  }
  return days;
}

/** Of the employees who are on the staff that day, and whose date the caller may see. A birthday gives no age. */
export async function listCelebrations(
  access: Access,
  layer: keyof typeof FIELDS,
  { first, last, most, skip = 0 }: { first: number; last: number; most: number; skip?: number },
): Promise<OccurrenceList & { total: number }> {
  const resource = access.resourceNamed(employees.name);
  const seen = (name: string): ReturnType<typeof sql> => whereSeen(access, resource, fieldOf(resource, name));
  const [date, days] = [identifier(FIELDS[layer]), daysOf(first, last)];
  // Each day is looked up in every earlier year, which the date's index answers.
  const rows = await query<{ id: number; version: number; day: string; years: number; total: number }>(
    runtime().pool,
    sql`SELECT id, version, "firstName", "lastName", day, count(*) OVER () AS total, extract(year FROM day)::int - extract(year FROM ${date})::int AS years
        FROM (
          SELECT day, key, make_date(year, key / 100, 1) + key % 100 - 1 AS first
          FROM unnest(${days.map(({ day }) => day)}::date[], ${days.map(({ key }) => key)}::int[]) AS days (day, key),
            generate_series((SELECT extract(year FROM min(${date}))::int FROM "Employee" WHERE "deletedAt" IS NULL), extract(year FROM day)::int) AS year
        ) AS origins
        JOIN LATERAL (SELECT * FROM "Employee" WHERE "deletedAt" IS NULL AND ${date} = first OFFSET 0) AS found ON extract(month FROM first) = key / 100
        WHERE ${seen(FIELDS[layer])} AND ${date} < day AND (${seen("endDate")} AND "endDate" < day) IS NOT TRUE
        ORDER BY day, id LIMIT ${most} OFFSET ${skip}`,
  );
  const items = rows.map(({ id, version, day, years, ...names }): ListedOccurrence => ({
    ...{ layer, id, version, calendarId: null, uid: `${layer}-${id}-${day}` },
    title: t(`records.celebrations.${layer}`, { name: titleOf(resource, names), years }),
    name: titleOf(resource, names),
    ...(layer === "anniversaries" && { years }),
    ...{ start: day, end: dateText(Date.parse(day) + DAY), allDay: true, isPrivate: false },
    ...{
      location: null,
      description: null,
      organizer: null,
      attendees: [],
      recurrenceId: null,
      repeat: null,
      mayMail: false,
    },
  }));
  const total = rows[0]?.total ?? 0;
  return { items, total, warnings: total > most ? [t("records.celebrations.cutShort", { most, layer })] : [] };
}
