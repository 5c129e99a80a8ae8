import { createReadStream, statSync } from "node:fs";
import { basename } from "node:path";
import { describeNote, reportIn, type ImportReport } from "@/lib/contracts/import-report";
import type { Progress } from "@/lib/contracts/job";
import { readFile } from "@/lib/formats/read-file";
import { t } from "@/lib/messages/translate";
import { someOf } from "@/lib/messages/wording";
import { limits } from "@/lib/resources/values/limits";
import { importTable } from "../features/imports/import-table";
import { IMPORT_OPTIONS } from "../features/imports/options/import-options";
import { optionsOf } from "../features/imports/options/profiles";
import { tooLarge } from "../http/body";
import type { Settings } from "../platform/config/settings";
import { asOperator } from "./as-operator";
import { asOneLine, showProgress } from "./terminal";

/** The API's parameters, by the same names. */
export type ImportFlags = Partial<Record<string, unknown>> & { json?: boolean };

const MOST_NOTES_PRINTED = 50;

function parametersOf(flags: ImportFlags): URLSearchParams {
  const parameters = new URLSearchParams();
  for (const [name, value] of Object.entries(flags))
    if (IMPORT_OPTIONS.includes(name)) parameters.set(name, String(value));
  for (const name of ["map", "keep"]) {
    for (const pair of (flags[name] ?? []) as string[]) {
      const cut = pair.lastIndexOf("=");
      if (cut < 0) throw new Error(t(name === "map" ? "command.import.invalidMap" : "command.import.invalidKeep"));
      parameters.set(`${name}[${pair.slice(0, cut)}]`, pair.slice(cut + 1));
    }
  }
  return parameters;
}

function printNotes(report: ImportReport): void {
  const notes = [...report.errors, ...report.warnings];
  for (const note of notes.slice(0, MOST_NOTES_PRINTED)) console.log(asOneLine(describeNote(note)));
  if (notes.length > MOST_NOTES_PRINTED) console.log(t("command.import.moreNotes"));
  const { count = 0, items = [], ended } = report.missing ?? {};
  const names = someOf(items.map(({ name }) => name));
  if (count > 0) console.log(asOneLine(t("command.import.missing", { count, names, ended: ended ?? 0 })));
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
        ...(await optionsOf(access, resource, parametersOf(flags))),
        signal,
        onProgress: ({ step }: Progress) => showProgress(step),
      };
      const input = {
        bytes: createReadStream(file),
        charset: options.encoding,
        sheet: options.sheet,
        usual: options.usual,
      };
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
