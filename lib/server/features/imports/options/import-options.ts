import type { Progress } from "@/lib/contracts/job";
import type { Input } from "@/lib/formats/base/formatter";
import { message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { CUSTOM_TYPES, customFields, type Definition } from "@/lib/resources/declared/custom-fields";
import { IMPORT_CHOICES } from "@/lib/resources/declared/import-profiles";
import { importFields } from "@/lib/resources/headers/name-fields";
import { readChoice, readFlag, refuseParameter, unknownParameter } from "@/lib/resources/lists/parameters";
import { isCalled, type Field } from "@/lib/resources/model/field";
import { fieldOf, nounsOf, type Resource } from "@/lib/resources/model/resource";
import { checkValue } from "@/lib/resources/schemas/schema";
import { limits } from "@/lib/resources/values/limits";
import type { Access } from "@/lib/server/core/access/access";

type Choices = { [Name in keyof typeof IMPORT_CHOICES]?: (typeof IMPORT_CHOICES)[Name][number] | undefined };

/** A number is the id of the record to update. */
export type DuplicateChoice = NonNullable<Choices["onDuplicate"]> | number;

export interface ImportOptions extends Choices {
  dryRun?: boolean;
  skipInvalid?: boolean;
  /** Adds samples and the first changes to the report. */
  preview?: boolean;
  encoding?: string | undefined;
  sheet?: string | undefined;
  /** The field for a header, or null to ignore its column. It wins over matching by meaning. */
  map?: ReadonlyMap<string, Field | null>;
  /** The same from a profile. It gives way to `map`, and the file may lack its headers. */
  profileMap?: ReadonlyMap<string, Field | null>;
  /** What a profile remembers of earlier files. It counts only where this file does not say otherwise. */
  usual?: Input["usual"];
  keepColumns?: boolean;
  /** A choice gets the values that it lacks. `keepColumns` includes that, or its own fields would refuse the next file. */
  addOptions?: boolean;
  /** The type of the custom field to make for a header. */
  keep?: ReadonlyMap<string, Definition["type"]>;
  /** For those whom the file lacks. */
  endDate?: string | undefined;
  /** The ids of those among them who get no end date. */
  stay?: readonly number[];
  /** By row number. It wins over `onDuplicate`. */
  duplicate?: ReadonlyMap<number, DuplicateChoice>;
  /** Stops the import, which then writes nothing. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

const FLAGS = ["dryRun", "skipInvalid", "preview", "keepColumns", "addOptions"] as const;
export const IMPORT_OPTIONS = [
  ...FLAGS,
  "encoding",
  "sheet",
  "profile",
  "endDate",
  "stay",
  ...Object.keys(IMPORT_CHOICES),
];
const KEYED = /^(map|keep|duplicate)\[([^]*)\]$/;

export const mayAddOptions = (access: Access): boolean =>
  access.scope(customFields, "update", fieldOf(customFields, "options")) === "all";

export const importFieldCalled = (resource: Resource, name: string): Field | undefined =>
  importFields(resource).find((field) => isCalled(field, name));

/** The parameters such as `map[HEADER]`, each with its key. */
function keyed(parameters: URLSearchParams, name: string): [key: string, parameter: string, value: string][] {
  return Array.from(parameters).flatMap(([parameter, value]) => {
    const [, given, key = ""] = KEYED.exec(parameter) ?? [];
    return given === name ? [[key, parameter, value]] : [];
  });
}

function readMap(parameters: URLSearchParams, resource: Resource): ImportOptions["map"] {
  return new Map(
    keyed(parameters, "map").map(([header, parameter, value]) => {
      const field = importFieldCalled(resource, value);
      if (value && !field)
        refuseParameter(parameter, message("imports.map.unknownField", { ...nounsOf(resource), name: quote(value) }));
      return [header, field ?? null];
    }),
  );
}

const isNumber = (text: string): boolean => /^[1-9]\d*$/.test(text) && Number(text) <= limits.id;

function readStaying(parameters: URLSearchParams): number[] {
  const ids = parameters.get("stay")?.split(",") ?? [];
  return ids.every(isNumber) ? ids.map(Number) : refuseParameter("stay", message("imports.options.notIds"));
}

function readDuplicates(parameters: URLSearchParams): ImportOptions["duplicate"] {
  return new Map(
    keyed(parameters, "duplicate").map(([row, parameter, value]) => {
      if (!isNumber(row)) refuseParameter(parameter, message("imports.options.notARow"));
      const choice = isNumber(value) ? Number(value) : readChoice(parameters, parameter, IMPORT_CHOICES.onDuplicate);
      return [Number(row), choice ?? "create"];
    }),
  );
}

function readEndDate(parameters: URLSearchParams, resource: Resource): string | undefined {
  const [missing, text] = [parameters.get("missing"), parameters.get("endDate")];
  const field = resource.fields.find(({ name }) => name === "endDate");
  if (missing !== null && !field) refuseParameter("missing", message("imports.options.noStaff", nounsOf(resource)));
  if (missing !== "leave" || !field)
    return text === null ? undefined : refuseParameter("endDate", message("imports.options.endDateAlone"));
  const date = checkValue(field, text, false);
  return "value" in date && typeof date.value === "string"
    ? date.value
    : refuseParameter("endDate", message("imports.options.endDateNeeded"));
}

export function parseImportOptions(parameters: URLSearchParams, resource: Resource): ImportOptions {
  for (const name of parameters.keys()) if (!IMPORT_OPTIONS.includes(name) && !KEYED.test(name)) unknownParameter(name);
  const keep = new Map(
    keyed(parameters, "keep").map(([header, name]) => [header, readChoice(parameters, name, CUSTOM_TYPES) ?? "text"]),
  );
  if (!resource.takesCustomFields && (keep.size > 0 || readFlag(parameters, "keepColumns")))
    refuseParameter("keepColumns", message("imports.options.noCustomFields", nounsOf(resource)));
  const choices = Object.entries(IMPORT_CHOICES).map(([name, all]) => [name, readChoice(parameters, name, all)]);
  return {
    ...Object.fromEntries(FLAGS.map((name) => [name, readFlag(parameters, name)])),
    ...(Object.fromEntries(choices) as Choices),
    encoding: parameters.get("encoding") ?? undefined,
    sheet: parameters.get("sheet") ?? undefined,
    map: readMap(parameters, resource),
    keep,
    endDate: readEndDate(parameters, resource),
    stay: readStaying(parameters),
    duplicate: readDuplicates(parameters),
  };
}
