// What a program sees of a Muster. The recorder and the test both look through this, one at a release and one at today.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { parse as parseCsv } from "csv-parse/sync";
import { readSheet } from "read-excel-file/node";
import { runSql } from "../support/database";
import { muster, serve } from "../support/muster-process";
import { root } from "../support/scratch";

/** Every id that is given out after the restore lies from here on, and so can be told from one in the backup. */
export const FIRST_NEW_ID = 7_700_000;

const SETTING = /^(MUSTER_|AUTH_|DATABASE_|SMTP_|MAIL_|PORT$)/;
const HEADERS = new RegExp(
  "^(content-(type|disposition|location)|location|etag|last-modified|link|allow|retry-after|www-authenticate|cache-control" +
    "|change-set-id|x-total-count|x-request-id|preference-applied|access-control-.*)$",
);

/** The command of a checkout, on a data folder. `env` has the settings. */
export function installation(checkout, data, env) {
  const script = join(checkout, "bin", "muster.mjs");
  const options = (more = {}, ...flags) => ({
    env: { ...env, ...more },
    command: [process.execPath, ...flags, script],
  });
  return {
    folder: join(data, ".."),
    run: (words, more?) => muster(data, words, options(more)),
    serve: (more?) => serve(data, options(more)),

    /** Restores a backup, and gives the commands and the settings that were seen meanwhile. */
    async restore(backup) {
      const PROBE_FILE = join(data, "..", "probe.json");
      const probed = options({ PROBE_FILE }, "--import", join(root, "tests", "releases", "probe.mjs"));
      const { status, stderr } = await muster(data, ["restore", backup, "--force"], probed);
      if (status !== 0) throw new Error(stderr);
      const { help, variables } = JSON.parse(readFileSync(PROBE_FILE, "utf8"));
      const commands = Object.entries(help).flatMap(([name, text]) => syntaxIn(text).map((part) => `${name}: ${part}`));
      return { commands, settings: variables.filter((name) => SETTING.test(name)) };
    },
  };
}

/** A help text's usage, flags, choices and defaults, without its prose. */
function syntaxIn(help) {
  const usage = /^Usage: (.*)/.exec(help)[1];
  const entries = Array.from(help.split("\nCommands:")[0].matchAll(/^ {2}(\S.*?) {2,}(.*)/gm), ([, term, prose]) => [
    term,
    ...(/choices: ([^)]*)/.exec(prose)?.[1].split(", ") ?? []).map((choice) => `${term} may be ${choice}`),
    ...Array.from(prose.matchAll(/\(default: ([^)]*)/g), ([, value]) => `${term} is by default ${value}`),
  ]);
  return [usage, ...entries.flat()];
}

/** A restore lets ids and versions leap by the clock. Without that leap it is as an upgrade, and versions can be compared. */
export const settleCounters = (database) =>
  runSql(
    database,
    `SELECT setval(oid, CASE WHEN relname LIKE '%_id_seq' THEN ${FIRST_NEW_ID} ELSE 1 END) FROM pg_class WHERE relkind = 'S'`,
  );

const table = ([headings, ...rows]) => ({
  $inOrder: headings,
  rows: rows.map((row) => Object.fromEntries(headings.map((heading, at) => [heading, row[at]]))),
});

/** A body as data. What is under `$inOrder` may gain items, as a file gains a column or an element. */
async function contentOf(type, bytes) {
  const text = bytes.toString();
  if (!text) return null;
  if (/ndjson/.test(type))
    return text
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  if (/json/.test(type)) return JSON.parse(text);
  if (/csv/.test(type)) return { hasBom: text.startsWith("\uFEFF"), ...table(parseCsv(bytes, { bom: true })) };
  if (/sheet|xlsx/.test(type)) return JSON.parse(JSON.stringify(table(await readSheet(bytes))));
  if (/image|pdf/.test(type)) return { startsWith: bytes.toString("hex", 0, 3) };
  if (/html|javascript/.test(type)) return { isEmpty: false };
  const unfolded = text.replace(/\r\n /g, "");
  return { $inOrder: unfolded.split(/xml/.test(type) ? /(?<=>)\s*(?=<)/ : / \| |\r?\n/).filter(Boolean) };
}

/**
 * Gives the function that takes the steps of a script in turn. A step is a request or a command, and `{{name.body.id}}`
 * in it stands for a part of the answer to the step that has `name`.
 */
export function player(installed, origin, credentials) {
  const [answers, jars] = [{}, {}];
  const filled = (step) =>
    JSON.parse(
      JSON.stringify(step).replace(/"\{\{#([\w.-]+)\}\}"|\{\{([\w.-]+)\}\}/g, (_, whole, part) => {
        const value = (whole ?? part).split(".").reduce((within, key) => within?.[key], answers);
        return whole ? JSON.stringify(value ?? null) : JSON.stringify(String(value)).slice(1, -1);
      }),
    );

  async function request({ request, as = "admin", json, form, text, base64, headers }) {
    const [method, path] = request.split(" ");
    const jar = as in credentials ? undefined : (jars[as] ??= new Map());
    const response = await fetch(origin + path, {
      method,
      redirect: "manual",
      body: form ? new URLSearchParams(form) : base64 ? Buffer.from(base64, "base64") : (text ?? JSON.stringify(json)),
      headers: {
        ...(jar ? { cookie: [...jar].map((pair) => pair.join("=")).join("; ") } : credentials[as]),
        ...(json !== undefined && { "content-type": "application/json" }),
        ...headers,
      },
    });
    for (const line of response.headers.getSetCookie()) jar?.set(...line.split(";")[0].split("="));
    const bytes = Buffer.from(await response.arrayBuffer());
    const kept = Object.fromEntries(
      [...response.headers]
        .filter(([name]) => HEADERS.test(name))
        .map(([name, value]) => [
          name,
          /(^allow|-headers|-methods)$/.test(name) ? { $inOrder: value.split(", ") } : value,
        ]),
    );
    return { bytes, status: response.status, headers: kept, body: await contentOf(kept["content-type"], bytes) };
  }

  async function command({ command, env, reads = {}, writes }) {
    for (const [name, text] of Object.entries(reads)) writeFileSync(join(installed.folder, name), text);
    const { status, stdout, stderr } = await installed.run(command.split(" "), env);
    return {
      status,
      stdout: await contentOf(command.includes("--json") ? "json" : "text", Buffer.from(stdout)),
      stderr: {
        $inOrder: stderr
          .trim()
          .split(/(?<=\.) (?=[A-Z])/)
          .filter(Boolean),
      },
      ...(writes && { file: await contentOf(writes, readFileSync(join(installed.folder, writes))) }),
    };
  }

  return async (step) => {
    const take = () => (step.command ? command : request)(filled(step));
    let taken = await take();
    while (step.awaitsJob && ["queued", "running"].includes(taken.body.status)) taken = await pause(20).then(take);
    const { bytes, ...answer } = taken;
    if (step.name) answers[step.name] = answer;
    const placeless = JSON.stringify(answer).replaceAll(origin, "ORIGIN");
    return { bytes, answer: JSON.parse(placeless) };
  };
}
