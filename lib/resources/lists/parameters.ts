import { fieldProblem } from "@/lib/messages/problem";
import { message, t, textOf, type Message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { limits } from "../values/limits";
import { unstorable } from "../values/unicode";

/** The reason follows the parameter's name and a colon, and gives the problem its code. */
export function refuseParameter(parameter: string, reason: Message | string): never {
  const whole = message("lists.invalidParameter", { parameter, reason: textOf(reason) });
  throw fieldProblem(400, [[parameter, typeof reason === "string" ? whole : { ...reason, text: whole.text }]]);
}

export function unknownParameter(parameter: string): never {
  throw fieldProblem(400, [[parameter, message("lists.unknownParameter", { parameter: quote(parameter) })]]);
}

export function allowOnly(parameters: Iterable<string>, known: readonly string[]): void {
  for (const parameter of parameters) if (!known.includes(parameter)) unknownParameter(parameter);
}

/** A switch in a query: `?dryRun`, `?dryRun=true` and `?dryRun=1` are on. */
export function readFlag(parameters: URLSearchParams, parameter: string): boolean {
  const value = parameters.get(parameter)?.toLowerCase();
  if (value === undefined || value === "false" || value === "0") return false;
  return ["", "true", "1"].includes(value) || refuseParameter(parameter, message("lists.trueOrFalse"));
}

export function readChoice<Choice extends string>(
  parameters: URLSearchParams,
  parameter: string,
  choices: readonly Choice[],
): Choice | undefined {
  const value = parameters.get(parameter);
  if (value === null) return undefined;
  return (
    choices.find((choice) => choice === value) ??
    refuseParameter(parameter, message("lists.notAChoice", { choices: choices.join(t("lists.or")) }))
  );
}

export function readWholeNumber(
  parameters: URLSearchParams,
  parameter: string,
  max: number = limits.id,
): number | undefined {
  const text = parameters.get(parameter);
  if (text === null) return undefined;
  if (/^[1-9]\d*$/.test(text) && Number(text) <= max) return Number(text);
  return refuseParameter(parameter, message("lists.notAWholeNumber", { text: quote(text), max }));
}

export function readText(parameters: URLSearchParams, parameter: string): string {
  const text = parameters.get(parameter) ?? "";
  if (text.length > limits.shortText)
    refuseParameter(parameter, message("lists.textTooLong", { max: limits.shortText }));
  const fault = unstorable(text);
  return fault ? refuseParameter(parameter, message("lists.unstorableText", { fault })) : text;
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
