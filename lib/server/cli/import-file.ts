import { createReadStream, statSync } from "node:fs";
import { basename } from "node:path";
import { chooseReader } from "@/lib/formats/choose-reader";
import { describeNote, reportIn, type ImportReport } from "@/lib/resources/import-report";
import { limits } from "@/lib/resources/limits";
import { formatCount } from "@/lib/resources/wording";
import type { Settings } from "../config/settings";
import { tooLarge } from "../http/body";
import type { ImportOptions } from "../imports/import-options";
import { importTable } from "../imports/import-table";
import { asOperator } from "./as-operator";
import { asOneLine, showProgress } from "./terminal";

export type ImportFlags = Pick<ImportOptions, "dryRun" | "skipInvalid" | "dateOrder"> & { json?: boolean };

const MOST_NOTES_PRINTED = 50;

function printNotes(report: ImportReport): void {
  const notes = [...report.errors, ...report.warnings];
  for (const note of notes.slice(0, MOST_NOTES_PRINTED)) console.log(asOneLine(describeNote(note)));
  if (notes.length > MOST_NOTES_PRINTED) console.log("There are more notes. --json prints them.");
}

function printCounts(report: ImportReport): void {
  const counts = (["created", "updated", "unchanged", "rejected"] as const).map(
    (n) => `${formatCount(report[n])} ${n}`,
  );
  const outcome = report.changeSetId ? `Change set ${report.changeSetId}.` : "This was a dry run: nothing was written.";
  console.log(`${counts.join(", ")}. ${outcome}`);
}

export async function importFile(
  settings: Settings,
  resourceName: string,
  file: string,
  flags: ImportFlags,
): Promise<void> {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw new Error(`There is no file ${file}.`);
  if (stats.size > limits.importBytes) throw tooLarge("The file", limits.importBytes);
  const print = flags.json ? (report: ImportReport): void => console.log(JSON.stringify(report, null, 2)) : printNotes;
  try {
    const report = await asOperator(settings, async (access, signal) => {
      const resource = access.resourceNamed(resourceName);
      const table = await chooseReader(
        "table",
        { fileName: basename(file) },
        resource,
      )({ bytes: createReadStream(file) });
      return importTable(access, resource, table, { ...flags, signal, onProgress: showProgress });
    });
    print(report);
    if (!flags.json) printCounts(report);
  } catch (error) {
    const report = reportIn(error);
    if (report) print(report);
    throw error;
  }
}
