import type { DateOrder } from "@/lib/resources/dates";
import { isCalled, isTyped, type Field } from "@/lib/resources/field";
import { readFlag, refuseParameter, unknownParameter } from "@/lib/resources/parameters";
import type { Resource } from "@/lib/resources/resource";
import { quote } from "@/lib/resources/wording";

export interface ImportOptions {
  dryRun?: boolean;
  skipInvalid?: boolean;
  dateOrder?: DateOrder | undefined;
  /** The field for a header, or null to ignore its column. It wins over matching by alias. */
  map?: ReadonlyMap<string, Field | null>;
  /** Stops the import, which then writes nothing. */
  signal?: AbortSignal;
  onProgress?: (step: string) => void;
}

export function parseImportOptions(parameters: URLSearchParams, resource: Resource): ImportOptions {
  const map = new Map<string, Field | null>();
  for (const [parameter, value] of parameters) {
    const header = /^map\[([^]*)\]$/.exec(parameter)?.[1];
    if (header === undefined) {
      if (!["dryRun", "skipInvalid", "dateOrder"].includes(parameter)) unknownParameter(parameter);
      continue;
    }
    const field = resource.fields.find((candidate) => isTyped(candidate) && isCalled(candidate, value));
    if (value && !field) refuseParameter(parameter, `${resource.plural.toLowerCase()} have no field ${quote(value)}.`);
    map.set(header, field ?? null);
  }
  const dateOrder = parameters.get("dateOrder") ?? undefined;
  if (dateOrder !== undefined && dateOrder !== "dmy" && dateOrder !== "mdy") {
    refuseParameter("dateOrder", "give dmy or mdy.");
  }
  return { dryRun: readFlag(parameters, "dryRun"), skipInvalid: readFlag(parameters, "skipInvalid"), dateOrder, map };
}
