import { t } from "@/lib/messages/translate";
import { departments } from "@/lib/resources/declared/departments";
import { employees } from "@/lib/resources/declared/employees";
import { persons } from "@/lib/resources/declared/persons";
import type { Resource } from "@/lib/resources/model/resource";
import type { Access } from "@/lib/server/core/access/access";
import type { ImportOptions } from "@/lib/server/features/imports/options/import-options";
import { importTable } from "@/lib/server/features/imports/import-table";
import { query, sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";
import { demoDepartments, executiveOffice } from "./company";
import { leadingUpTo, madeUpContact, madeUpEmployee, NUMBER_PREFIX } from "./made-up-people";

const EMPLOYEES_PER_CHANGE_SET = 10_000;
const CONTACTS = 24;

interface DemoOptions extends Pick<ImportOptions, "signal" | "onProgress"> {
  withPersons?: boolean;
  /** The time that the company's dates lead up to. */
  now?: number;
}

export async function isEmptyDatabase(): Promise<boolean> {
  return (
    (
      await query(
        runtime().pool,
        sql`SELECT FROM "Change" WHERE resource IN ('departments', 'employees', 'persons') LIMIT 1`,
      )
    ).length === 0
  );
}

async function madeUpSoFar(): Promise<number> {
  const [last] = await query<{ number: number | null }>(
    runtime().pool,
    sql`SELECT max(substring("employeeNumber" FROM ${`^${NUMBER_PREFIX}([0-9]{1,8})$`})::int) AS number FROM "Employee"`,
  );
  return last?.number ?? 0;
}

/** Adds the next `count` employees of the made-up company. They come in as any imported file does. */
export async function addDemoEmployees(
  access: Access,
  count: number,
  { signal, onProgress, withPersons, now }: DemoOptions,
): Promise<void> {
  async function add(resource: Resource, records: Record<string, string>[]): Promise<void> {
    const headers = Object.keys(records[0] ?? {});
    const lines = [headers, ...records.map((record) => headers.map((header) => record[header] ?? ""))];
    const rows = lines.map((cells, at) => ({ number: at + 1, cells }));
    if (records.length > 0)
      await importTable(
        access,
        access.resourceNamed(resource.name),
        { detected: { format: "demo" }, rows },
        { signal },
      );
  }

  if (await isEmptyDatabase()) {
    await add(
      departments,
      [executiveOffice, ...demoDepartments].map(({ name, description }) => ({ name, description })),
    );
  }
  const first = await madeUpSoFar();
  for (let done = 0; done < count; done += EMPLOYEES_PER_CHANGE_SET) {
    onProgress?.({ step: t("command.demo.adding", { done, count }) });
    const length = Math.min(EMPLOYEES_PER_CHANGE_SET, count - done);
    const rows = Array.from({ length }, (_, at) => madeUpEmployee(first + done + at));
    await add(employees, now === undefined ? rows : leadingUpTo(now, rows));
  }
  if (withPersons)
    await add(
      persons,
      Array.from({ length: CONTACTS }, (_, at) => madeUpContact(at)),
    );
}
