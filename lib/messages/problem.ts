import { message, textOf, type Message } from "./translate";

type FieldErrors = Record<string, string[]>;

export type ProblemMembers = Record<string, unknown>;

const IS_PROBLEM = Symbol.for("muster.problem");

/**
 * A refusal whose message is meant for the user. The API sends it as an RFC 9457 problem, the command prints it as one
 * line, and the browser's client throws it again.
 */
export class Problem extends Error {
  readonly [IS_PROBLEM] = true;

  /** The host and each of Next's bundles load their own copy of this class, and throw at each other. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === Problem ? IS_PROBLEM in Object(value) : super[Symbol.hasInstance](value);
  }

  constructor(
    readonly status: number,
    readonly detail: Message,
    readonly members: ProblemMembers = {},
    readonly headers: Record<string, string> = {},
  ) {
    super(detail.text);
  }

  get errors(): FieldErrors {
    return (this.members.errors ?? {}) as FieldErrors;
  }
}

const MESSAGES_IN_DETAIL = 3;

/** A problem with messages by field. The first few also make up the detail, and the first gives it its code. */
export function fieldProblem(status: number, faults: [field: string, said: Message | string][], members = {}): Problem {
  const errors = new Map<string, string[]>();
  for (const [field, said] of faults) errors.set(field, [...(errors.get(field) ?? []), textOf(said)]);
  const text = [...new Set(faults.map(([, said]) => textOf(said)))].slice(0, MESSAGES_IN_DETAIL).join(" ");
  const first = faults[0]?.[1];
  const detail = typeof first === "object" ? { ...first, text } : message("common.invalid", { faults: text });
  return new Problem(status, detail, { ...members, errors: Object.fromEntries(errors) });
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
