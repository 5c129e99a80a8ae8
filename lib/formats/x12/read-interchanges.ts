import { t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { limits } from "@/lib/resources/values/limits";
import { yieldIfDue, shouldYield } from "@/lib/yielding";
import { elementName, readHeader, type Header, type Segment } from "./header";

/** `code` is what an acknowledgment calls it. */
export interface Fault {
  code: string;
  message: string;
}

export interface TransactionSet {
  /** From ST to SE, as text. */
  segments: string[];
  /** It has no ST. */
  isStray?: boolean;
}

export interface Group {
  gs: Segment;
  ge?: Segment;
  sets: TransactionSet[];
  fault?: Fault | undefined;
}

export interface Interchange {
  text: string;
  /** Absent where it cannot be read. */
  header?: Header;
  groups: Group[];
  fault?: Fault | undefined;
}

/** Past these, the rest of a file is one faulty interchange. */
export const MOST_SETS = 100_000;
const MOST_SEGMENTS = 4_000_000;
/** The standard allows a tenth of this. It is stored with each order of its group. */
const LONGEST_GS = 1_000;

// eslint-disable-next-line no-control-regex
const GAP = /[\s\x00-\x1f\x7f-\x9f~]*/y;
const START = /I[\r\n]*S[\r\n]*A[\r\n]*[^A-Za-z\d \r\n]/y;
/** Files that are joined may have no terminator between them. */
const JOINED_TRAILER = /IEA\W\d+\W\d+(?=\ufeff?ISA)/y;
const LATER_START = /(?<![A-Za-z\d])ISA([^A-Za-z\d\s])\d\d\1/g;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

export const elementsOf = (segment: string, { delimiters }: Header): Segment =>
  segment.split(delimiters.element, 100).map((value) => value.trim());

export const withoutZeros = (number = ""): string => number.replace(/^0+(?=.)/, "");

/** A trailer has a count, and repeats its header's control number. */
export function trailerFault(
  [tag = "", count, control]: Segment,
  expected: { count: number; of: "segments" | "sets" | "groups"; control: string | undefined; controlName: string },
  codes: { count: string; control: string },
): Fault | undefined {
  if (withoutZeros(count) !== String(expected.count))
    return {
      code: codes.count,
      message: t("edi-x12.envelope.wrongCount", {
        tag,
        given: quote(count ?? ""),
        of: expected.of,
        count: expected.count,
      }),
    };
  if (withoutZeros(control) === withoutZeros(expected.control)) return undefined;
  const message = t("edi-x12.envelope.controlMismatch", {
    tag,
    given: quote(control ?? ""),
    element: expected.controlName,
    expected: quote(expected.control ?? ""),
  });
  return { code: codes.control, message };
}

export function headerFault(gs: Segment): Fault | undefined {
  const missing = [1, 2, 3, 6].find((at) => !gs[at]);
  return missing
    ? { code: "6", message: t("edi-x12.envelope.missingElement", { element: elementName("GS", missing) }) }
    : undefined;
}

/** Sorts segments into their envelopes. */
class Envelopes {
  readonly groups: Group[] = [];
  fault: Fault | undefined;
  isClosed = false;
  #set: TransactionSet | undefined;

  constructor(
    private readonly header: Header,
    private readonly counted: { sets: number },
  ) {}

  add(segment: string, position: number): void {
    const tag = segment.split(this.header.delimiters.element, 1)[0] ?? "";
    const group = this.groups.at(-1)?.ge ? undefined : this.groups.at(-1);
    if (this.#set && !["ST", "GE", "GS", "IEA"].includes(tag)) {
      this.#set.segments.push(segment);
      if (tag === "SE") this.#set = undefined;
      return;
    }
    this.#set = undefined;
    const elements = elementsOf(segment, this.header);
    if (group && (tag === "GS" || tag === "IEA"))
      group.fault ??= { code: "3", message: t("edi-x12.envelope.missingGe") };
    if (tag === "GS" && segment.length > LONGEST_GS)
      this.fault ??= {
        code: "024",
        message: t("edi-x12.envelope.gsTooLong", { limit: LONGEST_GS }),
      };
    if (tag === "GS" || tag === "ST") this.counted.sets++;
    if (tag === "GS") this.groups.push({ gs: elements, sets: [], fault: headerFault(elements) });
    else if (tag === "ST" && group) group.sets.push((this.#set = { segments: [segment] }));
    else if (tag === "GE" && group) {
      const counted = group.sets.filter(({ isStray, segments }) => !isStray || segments.at(-1)?.startsWith("SE"));
      const expected = { count: counted.length, of: "sets", control: group.gs[6], controlName: "GS06" } as const;
      [group.ge, group.fault] = [
        elements,
        group.fault ?? trailerFault(elements, expected, { count: "5", control: "4" }),
      ];
    } else if (tag === "IEA") {
      const expected = {
        count: this.groups.length,
        of: "groups",
        control: this.header.isa[13],
        controlName: "ISA13",
      } as const;
      this.fault ??= trailerFault(elements, expected, { count: "021", control: "001" });
      this.isClosed = true;
    } else if (group) {
      // What has lost its ST is a faulty set of its own, and holds up no other.
      group.sets.push({ segments: [segment], isStray: true });
      this.#set = tag === "SE" ? undefined : group.sets.at(-1);
      this.counted.sets++;
    } else if (tag !== "TA1") {
      const message = t("edi-x12.envelope.missingGs", { position, tag: quote(tag) });
      this.fault ??= { code: "022", message };
    }
  }
}

async function readInterchange(
  text: string,
  start: number,
  header: Header,
  counted: { sets: number; segments: number },
): Promise<Interchange> {
  const { segment: terminator } = header.delimiters;
  const ending =
    terminator === "\n" ? /[\r\n]/g : new RegExp(`\\u${terminator.charCodeAt(0).toString(16).padStart(4, "0")}`, "g");
  const envelopes = new Envelopes(header, counted);
  let at = header.end;
  for (let position = 2; !envelopes.isClosed; position++) {
    if (shouldYield()) await yieldIfDue();
    at += matchAt(/\s*/y, text, at)?.[0].length ?? 0;
    if (at >= text.length || matchAt(START, text, at)) break;
    if (counted.sets > MOST_SETS || ++counted.segments > MOST_SEGMENTS) return tooLong(text.slice(start));
    const unended = matchAt(JOINED_TRAILER, text, at)?.[0].length;
    const end = unended ? at + unended : (matchAt(ending, text, at)?.index ?? text.length);
    if (end - at > limits.recordBytes)
      return unreadable(text.slice(start), t("edi-x12.envelope.segmentTooLong", { position }));
    // Old systems end a file with Ctrl+Z.
    const segment = text
      .slice(at, end)
      .replace(/[\r\n]+/g, "")
      .replace("\x1a", "");
    if (segment) envelopes.add(segment, position);
    at = unended ? end : end + 1;
  }
  const { groups, isClosed } = envelopes;
  const fault = isClosed ? envelopes.fault : { code: "023", message: t("edi-x12.envelope.missingIea") };
  return { text: text.slice(start, at), header, groups, fault };
}

const unreadable = (text: string, message: string): Interchange => ({
  text,
  groups: [],
  fault: { code: "022", message },
});

const tooLong = (text: string): Interchange =>
  unreadable(text, t("edi-x12.envelope.fileTooLong", { sets: MOST_SETS, segments: MOST_SEGMENTS }));

/** Every part of the text is in exactly one of them. It refuses nothing: what is wrong is in each one's `fault`. */
export async function* readInterchanges(text: string): AsyncIterable<Interchange> {
  const counted = { sets: 0, segments: 0 };
  const afterGap = (at: number): number => at + (matchAt(GAP, text, at)?.[0].length ?? 0);
  if (afterGap(0) >= text.length) yield unreadable(text, t("edi-x12.envelope.emptyFile"));
  for (let at = afterGap(0); at < text.length;) {
    const header = matchAt(START, text, at) ? readHeader(text, at) : t("edi-x12.envelope.notX12");
    const interchange =
      ++counted.sets > MOST_SETS
        ? tooLong(text.slice(at))
        : typeof header === "string"
          ? unreadable(text.slice(at, matchAt(LATER_START, text, at + 1)?.index), header)
          : await readInterchange(text, at, header, counted);
    yield interchange;
    await yieldIfDue();
    at = afterGap(at + interchange.text.length);
  }
}
