import { createWriteStream, statSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { dirname, extname } from "node:path";
import { pipeline } from "node:stream/promises";
import type { Output, RecordList } from "@/lib/formats/formatter";
import { chooseWriter, requireRoomFor, writersOf } from "@/lib/formats/negotiate";
import { parseListQuery } from "@/lib/resources/list-query";
import { resourceNamed } from "@/lib/resources/registry";
import type { RecordData } from "@/lib/resources/resource";
import { countOf, formatCount } from "@/lib/resources/wording";
import type { Settings } from "../config/settings";
import { surroundings } from "../http/surroundings";
import { exportRecords } from "../records/export-records";
import { asOperator } from "./as-operator";
import { showProgress } from "./terminal";

export interface ExportFlags {
  search?: string;
  /** Each as `FIELD=VALUE` or `FIELD[OP]=VALUE`. */
  filter?: string[];
  sort?: string;
  fields?: string;
}

function parametersOf({ search: q = "", filter = [], sort = "", fields = "" }: ExportFlags): URLSearchParams {
  const parameters = new URLSearchParams({ q, sort, fields });
  for (const condition of filter) {
    const [, name, operator = "", value = ""] = /^([^[=]+)(\[\w+\])?=([^]*)$/.exec(condition) ?? [];
    if (!name) throw new Error("Give --filter as FIELD=VALUE or FIELD[OP]=VALUE.");
    parameters.append(`filter[${name}]${operator}`, value);
  }
  return parameters;
}

async function* withProgress({ batches, total }: RecordList): AsyncIterable<RecordData[]> {
  let done = 0;
  for await (const batch of batches) {
    showProgress(`Writing row ${formatCount((done += batch.length))} of ${formatCount(total)}`);
    yield batch;
  }
}

/** The file appears whole or not at all, and only its owner may read it. */
async function save(output: Output, file: string, signal: AbortSignal): Promise<void> {
  const partial = `${file}.${process.pid}.partial`;
  try {
    const chunks = typeof output === "string" || output instanceof Promise ? [await output] : output;
    await pipeline(chunks, createWriteStream(partial, { mode: 0o600 }), { signal });
    await rename(partial, file);
  } finally {
    await rm(partial, { force: true });
  }
}

export async function exportFile(
  settings: Settings,
  resourceName: string,
  file: string,
  flags: ExportFlags,
): Promise<void> {
  const extensions = writersOf("list", resourceNamed(resourceName)).map(({ extension }) => `.${extension}`);
  if (!extensions.includes(extname(file).toLowerCase())) {
    throw new Error(`The file's name must end in one of ${extensions.join(", ")}.`);
  }
  if (!statSync(dirname(file), { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`There is no folder ${dirname(file)}.`);
  }
  const written = await asOperator(settings, async (access, signal) => {
    const resource = access.resourceNamed(resourceName);
    const { formatter, write } = chooseWriter("list", { extension: extname(file).slice(1) }, resource);
    const query = parseListQuery(parametersOf(flags), resource, { asFile: true });
    const { close, ...list } = await exportRecords(access, resource, query);
    try {
      requireRoomFor(list.total, formatter);
      const subject = { resource, fields: query.fields, list: { ...list, batches: withProgress(list) } };
      await save(write(subject, surroundings()), file, signal);
      return countOf(list.total, resource);
    } finally {
      await close?.();
    }
  });
  console.log(`Wrote ${written} to ${file}.`);
}
