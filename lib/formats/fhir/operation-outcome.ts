import type { FhirResource } from "./definitions";

/** The members of an RFC 9457 problem that an OperationOutcome carries. */
export interface Refusal {
  status: number;
  detail: string;
  errors: Record<string, string[]>;
}

const ISSUE_TYPES: Partial<Record<number, string>> = {
  400: "invalid",
  401: "login",
  403: "forbidden",
  404: "not-found",
  405: "not-supported",
  406: "not-supported",
  409: "conflict",
  410: "deleted",
  412: "conflict",
  413: "too-long",
  415: "not-supported",
  422: "business-rule",
  428: "required",
  429: "throttled",
  503: "transient",
};

const issue = (severity: string, code: string, text: string): object => ({
  severity,
  code,
  details: { text },
  diagnostics: text,
});

/** An error is named by an element's path, which starts with a capital, or else by a query parameter. */
export function outcomeOf({ status, detail, errors }: Refusal): FhirResource {
  const code = ISSUE_TYPES[status] ?? "exception";
  const issues = Object.entries(errors).flatMap(([place, messages]) =>
    messages.map((message) => ({
      ...issue("error", code, message),
      ...(/^[A-Z]/.test(place) && { expression: [place] }),
    })),
  );
  return { resourceType: "OperationOutcome", issue: issues.length > 0 ? issues : [issue("error", code, detail)] };
}

export const success = (text: string): FhirResource => ({
  resourceType: "OperationOutcome",
  issue: [issue("information", "informational", text)],
});
