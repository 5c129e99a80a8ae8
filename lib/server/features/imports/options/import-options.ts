import type { Progress } from "@/lib/contracts/job";
import { message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { importFields } from "@/lib/resources/headers/personal-names";
import { readChoice, readFlag, refuseParameter, unknownParameter } from "@/lib/resources/lists/parameters";
import { isCalled, type Field } from "@/lib/resources/model/field";
import { nounsOf, type Resource } from "@/lib/resources/model/resource";
import type { DateOrder } from "@/lib/resources/values/dates";
import type { DecimalMark } from "@/lib/resources/values/numbers";

export interface ImportOptions {
  dryRun?: boolean;
  skipInvalid?: boolean;
  /** Adds samples and the first changes to the report. */
  preview?: boolean;
  dateOrder?: DateOrder | undefined;
  decimalMark?: DecimalMark | undefined;
  /** For serial dates in a file that does not say. */
  epoch?: "1900" | "1904" | undefined;
  encoding?: string | undefined;
  sheet?: string | undefined;
  onClash?: "keep" | "overwrite" | undefined;
  /** The field for a header, or null to ignore its column. It wins over matching by alias. */
  map?: ReadonlyMap<string, Field | null>;
  /** Stops the import, which then writes nothing. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export const IMPORT_CHOICES = {
  dateOrder: ["dmy", "mdy"],
  decimalMark: ["point", "comma"],
  epoch: ["1900", "1904"],
  onClash: ["keep", "overwrite"],
} as const;

const PARAMETERS = ["dryRun", "skipInvalid", "preview", "encoding", "sheet", ...Object.keys(IMPORT_CHOICES)];

export function parseImportOptions(parameters: URLSearchParams, resource: Resource): ImportOptions {
  const map = new Map<string, Field | null>();
  for (const [parameter, value] of parameters) {
    const header = /^map\[([^]*)\]$/.exec(parameter)?.[1];
    if (header === undefined) {
      if (!PARAMETERS.includes(parameter)) unknownParameter(parameter);
      continue;
    }
    const field = importFields(resource).find((candidate) => isCalled(candidate, value));
    if (value && !field)
      refuseParameter(parameter, message("imports.map.unknownField", { ...nounsOf(resource), name: quote(value) }));
    map.set(header, field ?? null);
  }
  return {
    dryRun: readFlag(parameters, "dryRun"),
    skipInvalid: readFlag(parameters, "skipInvalid"),
    preview: readFlag(parameters, "preview"),
    dateOrder: readChoice(parameters, "dateOrder", IMPORT_CHOICES.dateOrder),
    decimalMark: readChoice(parameters, "decimalMark", IMPORT_CHOICES.decimalMark),
    epoch: readChoice(parameters, "epoch", IMPORT_CHOICES.epoch),
    onClash: readChoice(parameters, "onClash", IMPORT_CHOICES.onClash),
    encoding: parameters.get("encoding") ?? undefined,
    sheet: parameters.get("sheet") ?? undefined,
    map,
  };
}
