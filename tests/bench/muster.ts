import { join } from "node:path";
import { madeUpEmployee } from "@/lib/server/cli/demo/made-up-people";
import { runSql } from "../support/database";
import { muster, serve, WITH_ADMIN } from "../support/muster-process";

/** The made-up employees from one number to another, as a file to import. */
export function staffCsv(from, to) {
  const lines = [Object.keys(madeUpEmployee(0)).join()];
  for (let n = from; n < to; n++)
    lines.push(
      Object.values(madeUpEmployee(n))
        .map((cell) => `"${cell}"`)
        .join(),
    );
  return `${lines.join("\n")}\n`;
}

export async function databaseNamed(postgresUrl, name, template = "template1") {
  await runSql(postgresUrl, `DROP DATABASE IF EXISTS ${name} WITH (FORCE)`);
  await runSql(postgresUrl, `CREATE DATABASE ${name} TEMPLATE ${template} STRATEGY FILE_COPY`);
  return Object.assign(new URL(postgresUrl), { pathname: `/${name}` }).href;
}

/** A copy of a database with 100,000 made-up employees, which is made once. */
export async function seededDatabase({ postgresUrl, folder }) {
  if ((await runSql(postgresUrl, `SELECT FROM pg_database WHERE datname = 'seed'`)).length === 0) {
    console.error("Adding 100,000 employees…");
    const DATABASE_URL = await databaseNamed(postgresUrl, "seeding");
    await muster(join(folder, "muster"), ["demo", "--employees", "100000"], { env: { DATABASE_URL } });
    await runSql(DATABASE_URL, "VACUUM ANALYZE");
    await runSql(postgresUrl, "ALTER DATABASE seeding RENAME TO seed");
  }
  return databaseNamed(postgresUrl, "muster", "seed");
}

/** The production build with its usual settings, and an administrator's API key. */
export async function startMuster({ folder }, DATABASE_URL, env = {}, words = []) {
  const started = performance.now();
  const server = await serve(join(folder, "muster"), { words, env: { ...WITH_ADMIN, DATABASE_URL, ...env } });
  await fetch(`${server.url}/api/health`);
  const startSeconds = (performance.now() - started) / 1000;
  const { key } = await server.admin.create("me/keys", { name: "Benchmark" });
  return { ...server, startSeconds, headers: { authorization: `Bearer ${key}`, "content-type": "application/json" } };
}
