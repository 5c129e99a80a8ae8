// The peer, with its defaults and ordinary indexes, on Muster's rows. It calls no other host with these settings.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { promisify } from "node:util";
import { freePort } from "@/lib/server/platform/embedded-postgres/cluster";
import { runSql } from "../support/database";
import { write } from "./measure";
import { databaseNamed } from "./muster";

const run = (program, words, options) => promisify(execFile)(program, words, { maxBuffer: 2 ** 26, ...options });
const CLI = "node_modules/@directus/api/dist/cli/run.js";
const TOKEN = "benchmark-token";

const TEXTS = ["firstName", "lastName", "employeeNumber", "emailAddress", "phone", "designation", "location"];
const DATES = ["hireDate", "endDate", "birthDate"];

export async function installDirectus(folder) {
  const cwd = join(folder, "directus");
  // It needs Node 22, and one addon built for that.
  const nodeFolder = join(cwd, "node_modules", `node-linux-${process.arch}`);
  if (!existsSync(join(cwd, "installed"))) {
    console.error("Installing Directus, which takes some minutes…");
    for (const name of ["uploads", "extensions"]) mkdirSync(join(cwd, name), { recursive: true });
    writeFileSync(join(cwd, "package.json"), "{}");
    await run(
      "npm",
      ["install", "--ignore-scripts", "--no-audit", "directus@11.17.4", `node-linux-${process.arch}@22`, "node-gyp@11"],
      { cwd },
    );
    const env = {
      ...process.env,
      PATH: join(nodeFolder, "bin") + delimiter + process.env.PATH,
      npm_config_nodedir: nodeFolder,
    };
    const gyp = [
      join(cwd, "node_modules/node-gyp/bin/node-gyp.js"),
      "rebuild",
      "--release",
      "--jobs=2",
      `--nodedir=${nodeFolder}`,
    ];
    await run(join(nodeFolder, "bin", "node"), gyp, { cwd: join(cwd, "node_modules", "isolated-vm"), env });
    writeFileSync(join(cwd, "installed"), "");
  }
  return { cwd, node: join(nodeFolder, "bin", "node") };
}

async function launch({ cwd, node }, env) {
  const started = performance.now();
  const child = spawn(node, [CLI, "start"], { cwd, env, stdio: ["ignore", "ignore", "inherit"] });
  const [ended, url] = [once(child, "close"), `http://127.0.0.1:${env.PORT}`];
  while (
    !(await fetch(`${url}/server/ping`).then(
      ({ ok }) => ok,
      () => false,
    ))
  ) {
    if (child.exitCode !== null) throw new Error("Directus did not start.");
    await pause(20);
  }
  const headers = { authorization: `Bearer ${TOKEN}`, "content-type": "application/json" };
  return {
    url,
    headers,
    pid: child.pid,
    startSeconds: (performance.now() - started) / 1000,
    stop: () => child.kill() && ended,
  };
}

async function define(directus) {
  const id = { field: "id", type: "integer", schema: { is_primary_key: true, has_auto_increment: true } };
  const typed = (type, names) => names.map((field) => ({ field, type }));
  const collections = {
    departments: typed("string", ["name"]),
    employees: [
      ...typed("string", TEXTS),
      ...typed("date", DATES),
      ...typed("text", ["notes"]),
      ...typed("integer", ["department", "manager"]),
    ],
  };
  for (const [collection, fields] of Object.entries(collections))
    await write(directus, "/collections", { collection, schema: {}, meta: {}, fields: [id, ...fields] });
  for (const [field, related_collection] of [
    ["department", "departments"],
    ["manager", "employees"],
  ])
    await write(directus, "/relations", { collection: "employees", field, related_collection });
}

async function copyRows(from, to) {
  const selects = {
    departments: `SELECT id, name FROM "Department"`,
    employees: `SELECT id, "${[...TEXTS, ...DATES, "notes"].join('", "')}", "departmentId" AS department, "managerId" AS manager FROM "Employee"`,
  };
  for (const [table, select] of Object.entries(selects)) {
    const [{ rows }] = await runSql(from, `SELECT json_agg(r ORDER BY id)::text AS rows FROM (${select}) r`);
    await runSql(to, `INSERT INTO ${table} SELECT * FROM json_populate_recordset(NULL::${table}, $1)`, [rows]);
    await runSql(to, `SELECT setval('${table}_id_seq', max(id)) FROM ${table}`);
  }
  for (const column of ["lastName", "emailAddress", "department"])
    await runSql(to, `CREATE INDEX ON employees ("${column}")`);
  await runSql(to, "VACUUM ANALYZE");
}

export async function startDirectus({ folder, postgresUrl }, musterDatabase) {
  const installed = await installDirectus(folder);
  const database = await databaseNamed(postgresUrl, "directus");
  const env = {
    ...{
      PATH: process.env.PATH,
      NODE_ENV: "production",
      HOST: "127.0.0.1",
      PORT: String(await freePort()),
      SECRET: TOKEN.repeat(3),
    },
    ...{
      TELEMETRY: "false",
      AI_ENABLED: "false",
      MCP_ENABLED: "false",
      EMAIL_VERIFY_SETUP: "false",
      PRESSURE_LIMITER_ENABLED: "false",
    },
    ...{
      DB_CLIENT: "pg",
      DB_CONNECTION_STRING: database,
      ADMIN_EMAIL: "admin@example.com",
      ADMIN_PASSWORD: TOKEN,
      ADMIN_TOKEN: TOKEN,
    },
  };
  await run(installed.node, [CLI, "bootstrap"], { cwd: installed.cwd, env });
  const first = await launch(installed, env);
  await define(first).finally(first.stop);
  await copyRows(musterDatabase, database);
  return launch(installed, env);
}
