// The W3C extended log format, as IIS writes it.
// prettier-ignore
export const LOG_FIELDS = [
  "date", "time", "s-sitename", "s-computername", "s-ip", "cs-method", "cs-uri-stem", "cs-uri-query", "s-port", "cs-username", "c-ip",
  "cs-version", "cs(User-Agent)", "cs(Referer)", "cs-host", "sc-status", "sc-substatus", "sc-win32-status", "sc-bytes", "cs-bytes",
  "time-taken", "x-request-id",
] as const;

export type LogField = (typeof LOG_FIELDS)[number];

const OPTIONAL: LogField[] = [
  "s-sitename",
  "s-computername",
  "cs-version",
  "cs-host",
  "sc-bytes",
  "cs-bytes",
  "x-request-id",
];
export const DEFAULT_FIELDS = LOG_FIELDS.filter((field) => !OPTIONAL.includes(field));

/** IIS has 401.1 for a failed logon. A form's failure has another status, and the same substatus. */
export const SIGN_IN_FAILED = "1";
/** The substatus of a page that was refused with a redirect, after IIS's 401.2 and 401.3. */
export const PAGE_REFUSED = { notSignedIn: "2", notAllowed: "3" };

const LONGEST_VALUE = 500;
/** Parameters whose values say nothing about a person and open nothing. */
const HARMLESS = [
  "page",
  "pageSize",
  "sort",
  "fields",
  "size",
  "dryRun",
  "skipInvalid",
  "dateOrder",
  "onClash",
  "resource",
  "_count",
  "_page",
  "_sort",
];

/** Nothing in a value can end its field or its line. */
export function logValue(value: string | number | null | undefined): string {
  const text = String(value ?? "")
    .slice(0, LONGEST_VALUE)
    .toWellFormed();
  return text.replaceAll(" ", "+").replace(/[^!$-~]/gu, encodeURIComponent) || "-";
}

/** Tokens and search words are in values, so only the harmless ones are kept. */
export function redactQuery(query: string): string {
  const pairs = query.split("&").filter(Boolean).slice(0, 40);
  return pairs
    .map((pair) => {
      const [, name = "", value = ""] = /^([^=]*)=(.*)$/.exec(pair.replace(/%5B|%5D|%2C/gi, decodeURIComponent)) ?? [];
      if (!/^[A-Za-z_]{1,20}(?:\[[\w.-]{1,50}\]){0,2}$/.test(name)) return "*";
      return `${name.replace(/^map\[.*/, "map")}=${HARMLESS.includes(name) && /^[\w.,-]*$/.test(value) ? value : "*"}`;
    })
    .join("&");
}

export const redactReferer = (referer = ""): string => referer.replace(/[?#].*/s, "").replace(/\/\/[^/]*@/, "//");

export function logHeader(fields: readonly string[], now: Date): string {
  const date = now.toISOString().slice(0, 19).replace("T", " ");
  return `#Software: Muster\r\n#Version: 1.0\r\n#Date: ${date}\r\n#Fields: ${fields.join(" ")}\r\n`;
}
