import { fieldProblem } from "@/lib/messages/problem";
import { textOf, type Message } from "@/lib/messages/translate";
import { formatCount, quote } from "@/lib/messages/wording";
import { limits } from "../values/limits";
import { unstorable } from "../values/unicode";

export function refuseParameter(parameter: string, reason: Message | string): never {
  throw fieldProblem(400, [[parameter, `${parameter}: ${textOf(reason)}`]]);
}

export function unknownParameter(parameter: string): never {
  throw fieldProblem(400, [[parameter, `There is no query parameter ${quote(parameter)}.`]]);
}

export function allowOnly(parameters: Iterable<string>, known: readonly string[]): void {
  for (const parameter of parameters) if (!known.includes(parameter)) unknownParameter(parameter);
}

/** A switch in a query: `?dryRun`, `?dryRun=true` and `?dryRun=1` are on. */
export function readFlag(parameters: URLSearchParams, parameter: string): boolean {
  const value = parameters.get(parameter)?.toLowerCase();
  if (value === undefined || value === "false" || value === "0") return false;
  return ["", "true", "1"].includes(value) || refuseParameter(parameter, "give true or false.");
}

export function readChoice<Choice extends string>(
  parameters: URLSearchParams,
  parameter: string,
  choices: readonly Choice[],
): Choice | undefined {
  const value = parameters.get(parameter);
  if (value === null) return undefined;
  return choices.find((choice) => choice === value) ?? refuseParameter(parameter, `give ${choices.join(" or ")}.`);
}

export function readWholeNumber(
  parameters: URLSearchParams,
  parameter: string,
  max: number = limits.id,
): number | undefined {
  const text = parameters.get(parameter);
  if (text === null) return undefined;
  if (/^[1-9]\d*$/.test(text) && Number(text) <= max) return Number(text);
  return refuseParameter(parameter, `${quote(text)} is not a whole number from 1 to ${formatCount(max)}.`);
}

export function readText(parameters: URLSearchParams, parameter: string): string {
  const text = parameters.get(parameter) ?? "";
  if (text.length > limits.shortText) refuseParameter(parameter, `give at most ${limits.shortText} characters.`);
  const fault = unstorable(text);
  return fault ? refuseParameter(parameter, `the text ${fault}.`) : text;
}

export const DEFAULT_PAGE_SIZE = 50;

export interface Paging {
  page: number;
  pageSize: number;
}

/** `others` are the parameters that may stand beside these two. */
export function readPaging(parameters: URLSearchParams, others: readonly string[] = []): Paging {
  allowOnly(parameters.keys(), ["page", "pageSize", ...others]);
  return {
    page: readWholeNumber(parameters, "page") ?? 1,
    pageSize: readWholeNumber(parameters, "pageSize", limits.pageSize) ?? DEFAULT_PAGE_SIZE,
  };
}

/** For a request whose parameters are these flags and no others. */
export function readFlags<Name extends string>(parameters: URLSearchParams, ...names: Name[]): Record<Name, boolean> {
  allowOnly(parameters.keys(), names);
  return Object.fromEntries(names.map((name) => [name, readFlag(parameters, name)])) as Record<Name, boolean>;
}
