import { setTimeout as pause } from "node:timers/promises";
import { runSql } from "../support/database";
import { addUser, ADMIN, basic } from "../support/users";
import { call, heading, medianTime, rate, read, row, write } from "./measure";
import { seededDatabase, startMuster } from "./muster";

// prettier-ignore
const LISTS = [
  "sort=lastName", "sort=-hireDate", "sort=department", "sort=-manager", "sort=department,lastName", "sort=custom.desk", "sort=-custom.grade",
  ...["filter[departmentId]=3", "filter[department][contains]=eng", "filter[manager][contains]=mul", "filter[designation][contains]=engineer",
    "filter[location][ne]=Berlin", "filter[notes][contains]=zz", "filter[hireDate][gte]=2020-01-01", "filter[endDate][empty]=true",
    "filter[custom.desk][startsWith]=A1", "filter[custom.grade][gt]=5", "q=muller", "q=engineer", "q=mu", "q=a"].map((query) => `sort=lastName&${query}`),
];

/** Each with the same list as JSON. */
const FHIR_SEARCHES = {
  "Practitioner?_sort=family": "sort=lastName",
  "Practitioner?family=muller": "filter[lastName][startsWith]=muller",
  "PractitionerRole?organization=3": "filter[departmentId]=3",
};

async function callers(muster, database) {
  const limited = await addUser((text, values) => runSql(database, text, values), {
    permissions: { "/employees": ["read"] },
    departmentIds: [2, 3, 4],
    hiddenFields: { employees: ["phone"] },
  });
  const as = (authorization) => ({ ...muster, headers: { authorization } });
  const withKey = as(`Bearer ${(await write(as(basic(limited)), "/api/me/keys", { name: "Benchmark" })).key}`);
  heading("caller", "a second", "of the administrator's key", "target");
  for (const [name, query, caller, target] of [
    ["a limited role, page 1", "", withKey, 0.7],
    ["a limited role, search", "&q=nowak", withKey, 0.7],
    ["Basic with a password, page 1", "", as(basic(ADMIN)), 0.8],
  ]) {
    const next = () => ({ path: `/api/employees?sort=lastName${query}` });
    const [usual, own] = [await rate(muster, next), await rate(caller, next)];
    row(name, own, own / usual, target);
  }
}

export async function lists(bench) {
  const database = await seededDatabase(bench);
  const muster = await startMuster(bench, database);
  const timeOf = (path) => medianTime(async () => (await call(muster, path)).arrayBuffer());
  try {
    await callers(muster, database);
    heading("FHIR search", "ms", "the JSON list's ms", "ratio");
    for (const [search, list] of Object.entries(FHIR_SEARCHES)) {
      const [json, own] = [await timeOf(`/api/employees?${list}`), await timeOf(`/fhir/${search}`)];
      row(`\`${search}\``, own, json, own / json);
    }
    await runSql(
      database,
      `UPDATE "Employee" SET custom = jsonb_build_object('1', 'A' || id % 977, '2', (id % 9)::text) WHERE id % 5 > 0`,
    );
    for (const [name, type] of [
      ["desk", "text"],
      ["grade", "number"],
    ])
      await write(muster, "/api/custom-fields", { resource: "employees", name, type });
    await runSql(database, "VACUUM FULL ANALYZE").then(() => runSql(database, "VACUUM"));
    while ((await runSql(database, `SELECT FROM pg_indexes WHERE indexname LIKE '%custom%order'`)).length < 2)
      await pause(200);
    heading("list, for one client", "matches", "ms", "times the first");
    // The first row is the yardstick, and must not be a cold one.
    await medianTime(() => read(muster, "/api/employees?sort=lastName"), 500);
    let first;
    for (const query of LISTS) {
      const time = await timeOf(`/api/employees?${query}`);
      row(
        `\`${query.replace("sort=lastName&", "")}\``,
        (await read(muster, `/api/employees?${query}`)).total,
        time,
        time / (first ??= time),
      );
    }
    row("the overview", undefined, await timeOf("/api/overview"));
  } finally {
    await muster.stop();
  }
}
