import { deepStrictEqual } from "node:assert";
import { runSql } from "../support/database";
import { startDirectus } from "./directus";
import { call, heading, linesIn, mebibytesOf, milliseconds, rate, read, row, spread } from "./measure";
import { seededDatabase, staffCsv, startMuster } from "./muster";

// It has no accent, which Directus's search would not fold.
const WORD = "nowak";
const [ours, theirs] = ["/api/employees", "/items/employees"];
const WITH_DEPARTMENT = "fields=*,department.name";
const LIST = `${theirs}?limit=50&sort=lastName,id&${WITH_DEPARTMENT}&meta=filter_count`;

/** The target, and each side's address for an id. */
const READS = {
  "read one": [2, (id) => `${ours}/${id}`, (id) => `${theirs}/${id}?${WITH_DEPARTMENT}`],
  "page 1, sorted, with department and total": [4, () => `${ours}?sort=lastName`, () => LIST],
  "page 1,000": [5, () => `${ours}?sort=lastName&page=1000`, () => `${LIST}&page=1000`],
  "substring search with total": [25, () => `${ours}?sort=lastName&q=${WORD}`, () => `${LIST}&search=${WORD}`],
};

function essence(answer) {
  const records = [answer.items ?? answer.data ?? answer].flat();
  return [
    answer.total ?? answer.meta?.filter_count,
    records.map(({ id, lastName, hireDate, department }) => [id, lastName, hireDate, department?.name]),
  ];
}

/** Directus refers to departments and managers by id, so its file does. */
async function importFor(isPeer, database) {
  const csv = staffCsv(100_000, 110_000);
  if (!isPeer) return [`${ours}/import`, { method: "POST", body: csv, type: "text/csv" }];
  const [{ file }] = await runSql(
    database,
    `SELECT string_agg(concat_ws(',', "firstName", "lastName", "employeeNumber", "emailAddress", phone, '"' || designation || '"', location, "hireDate", "birthDate", "departmentId", "managerId"), E'\\n' ORDER BY id) AS file
     FROM "Employee" WHERE id > 100000`,
  );
  const body = new FormData();
  const header =
    "firstName,lastName,employeeNumber,emailAddress,phone,designation,location,hireDate,birthDate,department,manager";
  body.set("file", new File([`${header}\n${file}\n`], "staff.csv", { type: "text/csv" }));
  return ["/utils/import/employees", { method: "POST", body }];
}

export async function againstPeer(bench) {
  const database = await seededDatabase(bench);
  await (await startMuster(bench, database)).stop();
  const sides = [await startMuster(bench, database)];
  try {
    if (bench.withPeer) sides.push(await startDirectus(bench, database));
    async function compare(name, target, measure, { isRate = false } = {}) {
      const figures = [];
      for (const [at, side] of sides.entries()) figures.push(await measure(side, at === 1));
      const [own, peer] = figures;
      row(name, own, peer, peer && (isRate ? own / peer : peer / own), target);
    }
    heading("work", "Muster", "Directus", "times better", "target");
    for (const [name, [target, ...paths]] of Object.entries(READS)) {
      const answers = await Promise.all(sides.map(async (side, at) => essence(await read(side, paths[at](77)))));
      deepStrictEqual(answers.at(-1), answers[0]);
      const id = spread(100_000);
      await compare(
        `${name}, a second`,
        target,
        (side, isPeer) => rate(side, () => ({ path: paths[Number(isPeer)](id()) })),
        { isRate: true },
      );
    }
    const id = spread(100_000);
    const patch = (isPeer) => ({
      method: "PATCH",
      path: `${isPeer ? theirs : ours}/${id()}`,
      body: JSON.stringify({ location: `Room ${id()}` }),
    });
    await compare("PATCH one field, a second", 2, (side, isPeer) => rate(side, () => patch(isPeer)), { isRate: true });
    const memory = sides.map(({ pid }) => mebibytesOf(pid));
    await compare("memory after that load, MiB", 1 / 0.6, (_, isPeer) => memory[Number(isPeer)]);
    await compare("export 100,000 rows as CSV, s", 2, async (side, isPeer) => {
      const path = isPeer ? `${theirs}?export=csv&limit=-1` : `${ours}.csv`;
      return (
        (await milliseconds(async () => deepStrictEqual((await linesIn(await call(side, path))) >= 100_000, true))) /
        1000
      );
    });
    await compare("import 10,000 rows, s", 15, async (side, isPeer) => {
      const request = await importFor(isPeer, database);
      const time = await milliseconds(() => call(side, ...request));
      deepStrictEqual(essence(await read(side, isPeer ? LIST : ours))[0], 110_000);
      return time / 1000;
    });
    await compare("start to first answer, s", 2, ({ startSeconds }) => startSeconds);
  } finally {
    for (const { stop } of sides) await stop();
  }
}
