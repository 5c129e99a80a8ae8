import type { LogEntry } from "@/lib/contracts/log-report";
import type { Input } from "@/lib/formats/base/formatter";
import { inSmallChunks, lookAhead, sizeOf } from "@/lib/formats/text/decode";
import { PAGE_REFUSED, SIGN_IN_FAILED } from "@/lib/server/platform/config/w3c-fields";

export interface LogLine {
  text: string;
  /** The `#Fields` line that it stands under. */
  fields: string;
  /** Undefined if it does not fit that. */
  entry: LogEntry | undefined;
}

const LONGEST_LINE = 100_000;
const REFUSALS = Object.values(PAGE_REFUSED);

/**
 * Gives the reader of the lines under one `#Fields`. `day` is that of `#Date`, for a log that has only times. In another
 * server's log, a substatus has Muster's meaning only in 401.1.
 */
function lineReader(fields: string, day: string, isMusters: boolean): (text: string) => LogEntry | undefined {
  const names = fields.toLowerCase().split(/\s+/).slice(1).filter(Boolean);
  const [date, time, method, stem, uri, query, status, substatus, taken, user, address] = [
    "date", "time", "cs-method", "cs-uri-stem", "cs-uri", "cs-uri-query", "sc-status", "sc-substatus", "time-taken", "cs-username", "c-ip",
  ].map((name) => names.indexOf(name)); // prettier-ignore
  return (text) => {
    const values = text.includes("\t") ? text.split("\t") : text.split(" ");
    if (values.length !== names.length) return undefined;
    const at = (position = -1): string => (position < 0 || values[position] === "-" ? "" : (values[position] ?? ""));
    const [path = "", ownQuery = ""] = at(stem) ? [at(stem)] : at(uri).split("?");
    const [code, ms, itsDay] = [Number(at(status)) || 0, parseFloat(at(taken)), at(date) || day];
    return {
      time: itsDay ? `${itsDay}T${at(time).slice(0, 8) || "00:00:00"}Z` : "",
      method: at(method),
      path,
      query: at(query) || ownQuery,
      status: code,
      ms: ms >= 0 ? ms : null,
      user: at(user),
      address: at(address),
      isFailedSignIn:
        at(substatus) === SIGN_IN_FAILED && (code === 401 || (isMusters && /^\/(?:api|fhir)\b/.test(path))),
      isRefusedPage: isMusters && code < 400 && REFUSALS.includes(at(substatus)),
    };
  };
}

/** A W3C extended log, a few hundred lines at a time. Its fields may change along the way. */
export async function* readLog(bytes: Input["bytes"]): AsyncIterable<LogLine[]> {
  const { head, whole } = await lookAhead(inSmallChunks(bytes), (chunks) => sizeOf(chunks) >= 2);
  const mark = Buffer.concat(head).toString("hex", 0, 2);
  const decoder = new TextDecoder({ fffe: "utf-16le", feff: "utf-16be" }[mark] ?? "utf-8");
  let [rest, fields, day, isMusters] = ["", "", "", true];
  let read: ReturnType<typeof lineReader> | undefined;

  function linesIn(texts: string[]): LogLine[] {
    const lines: LogLine[] = [];
    for (const text of texts.map((line) => line.trim())) {
      if (/^#Date:/i.test(text)) day = /\d{4}-\d\d-\d\d/.exec(text)?.[0] ?? day;
      else if (/^#Software:/i.test(text)) isMusters = text.includes("Muster");
      else if (/^#Fields:/i.test(text)) read = lineReader((fields = text), day, isMusters);
      // IIS reserves room in a file by filling it with zero bytes.
      else if (text !== "" && !text.startsWith("#") && !text.startsWith("\0"))
        lines.push({ text, fields, entry: read?.(text) });
    }
    return lines;
  }

  for await (const chunk of whole) {
    const texts = (rest + decoder.decode(chunk, { stream: true })).split(/[\r\n]+/);
    rest = (texts.pop() ?? "").slice(0, LONGEST_LINE);
    yield linesIn(texts);
  }
  yield linesIn([rest]);
}
