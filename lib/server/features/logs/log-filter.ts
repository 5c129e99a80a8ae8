import type { ByStatus, LogEntry } from "@/lib/contracts/log-report";
import { message } from "@/lib/messages/translate";
import { fitsColumn } from "@/lib/resources/lists/filters";
import { allowOnly, readChoice, readText, refuseParameter } from "@/lib/resources/lists/parameters";

export interface LogFilter {
  /** In milliseconds. Files that were last written before it need not be read. */
  from: number;
  matches: (entry: LogEntry, text: string) => boolean;
}

const CLASSES = [undefined, undefined, "2xx", "3xx", "4xx", "5xx"] as const;

/** A browser is refused with a 200 or a redirect, where a program gets a 4xx. Both count alike. */
export const classOf = ({ status, isFailedSignIn, isRefusedPage }: LogEntry): keyof ByStatus =>
  status < 400 && (isFailedSignIn || isRefusedPage) ? "4xx" : (CLASSES[Math.floor(status / 100)] ?? "other");

function hasStatus(entry: LogEntry, status: string): boolean {
  if (status === "failedSignIn") return entry.isFailedSignIn;
  const own = classOf(entry);
  return status === "error" ? own === "4xx" || own === "5xx" : own === status;
}

/** `/api/employees/7.pdf` counts as `/api/employees/ID.pdf`. */
export const pathPattern = (path: string): string =>
  path.startsWith("/_next/") ? "/_next/…" : path.replace(/\/\d+(?=[/.]|$)/g, "/ID");

function readTime(parameters: URLSearchParams, name: string, dayEnd = ""): string | undefined {
  const text = parameters.get(name);
  if (!text) return undefined;
  if (!fitsColumn({ name, label: name, kind: "instant" }, text)) refuseParameter(name, message("logs.notATime"));
  return `${new Date(text.length === 10 ? text + dayEnd : text).toISOString().slice(0, 19)}Z`;
}

export function parseLogFilter(parameters: URLSearchParams): LogFilter {
  allowOnly(parameters.keys(), ["from", "to", "status", "user", "address", "path", "q"]);
  const [from, to] = [readTime(parameters, "from"), readTime(parameters, "to", "T23:59:59Z")];
  const status = readChoice(parameters, "status", ["2xx", "3xx", "4xx", "5xx", "error", "failedSignIn"]);
  const [user, address, path, q] = ["user", "address", "path", "q"].map((name) => readText(parameters, name));
  const words = q?.toLowerCase().split(/\s+/).filter(Boolean) ?? [];
  const hasWords = (text: string): boolean => words.every((word) => text.includes(word));
  return {
    from: from ? Date.parse(from) : 0,
    matches: (entry, text) =>
      (!from || !entry.time || entry.time >= from) &&
      (!to || entry.time <= to) &&
      (!status || hasStatus(entry, status)) &&
      (!user || entry.user === user) &&
      (!address || entry.address === address) &&
      (!path || pathPattern(entry.path) === path) &&
      (words.length === 0 || hasWords(text.toLowerCase())),
  };
}
