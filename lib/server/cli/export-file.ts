import { extname } from "node:path";
import type { RecordList } from "@/lib/formats/base/formatter";
import { chooseWriter, requireRoomFor, writersOf } from "@/lib/formats/negotiate";
import { t } from "@/lib/messages/translate";
import { parseListQuery } from "@/lib/resources/lists/list-query";
import type { RecordData } from "@/lib/resources/model/resource";
import { resourceNamed } from "@/lib/resources/registry";
import { exportRecords } from "../core/records/export-records";
import { writerContext } from "../http/writer-context";
import type { Settings } from "../platform/config/settings";
import { asOperator } from "./as-operator";
import { requireFolderOf, saveFile } from "./save-file";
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
    if (!name) throw new Error(t("command.export.invalidFilter"));
    parameters.append(`filter[${name}]${operator}`, value);
  }
  return parameters;
}

async function* withProgress({ batches, total }: RecordList): AsyncIterable<RecordData[]> {
  let done = 0;
  for await (const batch of batches) {
    done += batch.length;
    showProgress(t("command.export.writing", { done, total }));
    yield batch;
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
    throw new Error(t("command.export.invalidExtension", { extensions: extensions.join(", ") }));
  }
  requireFolderOf(file);
  const written = await asOperator(settings, async (access, signal) => {
    const resource = access.resourceNamed(resourceName);
    const { formatter, write } = chooseWriter("list", { extension: extname(file).slice(1) }, resource);
    const query = parseListQuery(parametersOf(flags), resource, { asFile: true });
    const { close, ...list } = await exportRecords(access, resource, query);
    try {
      requireRoomFor(list.total, formatter);
      const subject = { resource, fields: query.fields, list: { ...list, batches: withProgress(list) } };
      const output = write(subject, writerContext());
      await saveFile(typeof output === "string" || output instanceof Promise ? [await output] : output, file, signal);
      return resource.counted(list.total);
    } finally {
      await close?.();
    }
  });
  console.log(t("command.export.written", { records: written, file }));
}
