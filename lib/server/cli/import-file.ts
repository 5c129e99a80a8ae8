import { createReadStream, statSync } from "node:fs";
import { basename } from "node:path";
import { describeNote, reportIn, type ImportReport } from "@/lib/contracts/import-report";
import type { Progress } from "@/lib/contracts/job";
import { readFile } from "@/lib/formats/read-file";
import { t } from "@/lib/messages/translate";
import type { Resource } from "@/lib/resources/model/resource";
import { limits } from "@/lib/resources/values/limits";
import { parseImportOptions, type ImportOptions } from "../features/imports/options/import-options";
import { importTable } from "../features/imports/import-table";
import { tooLarge } from "../http/body";
import type { Settings } from "../platform/config/settings";
import { asOperator } from "./as-operator";
import { asOneLine, showProgress } from "./terminal";

export type ImportFlags = Omit<ImportOptions, "map"> & { map?: string[]; json?: boolean };

const MOST_NOTES_PRINTED = 50;

function mapOf({ map = [] }: ImportFlags, resource: Resource): ImportOptions["map"] {
  const pairs = map.map((pair) => {
    const cut = pair.lastIndexOf("=");
    if (cut < 0) throw new Error(t("command.import.invalidMap"));
    return [`map[${pair.slice(0, cut)}]`, pair.slice(cut + 1)];
  });
  return parseImportOptions(new URLSearchParams(pairs), resource).map;
}

function printNotes(report: ImportReport): void {
  const notes = [...report.errors, ...report.warnings];
  for (const note of notes.slice(0, MOST_NOTES_PRINTED)) console.log(asOneLine(describeNote(note)));
  if (notes.length > MOST_NOTES_PRINTED) console.log(t("command.import.moreNotes"));
}

function printCounts({ created, updated, unchanged, rejected, changeSetId }: ImportReport): void {
  const outcome = changeSetId ? t("command.import.changeSet", { id: changeSetId }) : t("command.import.dryRun");
  console.log(`${t("command.import.counts", { created, updated, unchanged, rejected })} ${outcome}`);
}

export async function importFile(
  settings: Settings,
  resourceName: string,
  file: string,
  flags: ImportFlags,
): Promise<void> {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw new Error(t("command.noFile", { file }));
  if (stats.size > limits.importBytes) throw tooLarge(t("command.import.file"), limits.importBytes);
  const print = flags.json ? (report: ImportReport): void => console.log(JSON.stringify(report, null, 2)) : printNotes;
  try {
    const report = await asOperator(settings, async (access, signal) => {
      const resource = access.resourceNamed(resourceName);
      const options = {
        ...flags,
        map: mapOf(flags, resource),
        signal,
        onProgress: ({ step }: Progress) => showProgress(step),
      };
      const input = { bytes: createReadStream(file), charset: flags.encoding, sheet: flags.sheet };
      return importTable(access, resource, await readFile({ fileName: basename(file) }, input, resource), options);
    });
    print(report);
    if (!flags.json) printCounts(report);
  } catch (error) {
    const report = reportIn(error);
    if (report) print(report);
    throw error;
  }
}
