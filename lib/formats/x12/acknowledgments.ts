import type { OrderFault } from "./check-order";
import { ISA_WIDTHS, type Header, type Segment } from "./header";
import type { Fault, Group } from "./read-interchanges";

export interface Verdict {
  st: Segment;
  faults: OrderFault[];
}

/** The control number and the time of an answer. */
export interface Stamp {
  control: number;
  now: Date;
}

const digitsOf = (now: Date): string => now.toISOString().replace(/\D/g, "");

/** An answer goes back with the sender's own delimiters, which none of the values that it quotes can hold. */
function interchange({ isa, delimiters }: Header, { control, now }: Stamp, segments: Segment[]): string {
  const [number, time] = [String(control).padStart(9, "0"), digitsOf(now)];
  const own = [
    "ISA",
    "00",
    "",
    "00",
    "",
    isa[7],
    isa[8],
    isa[5],
    isa[6],
    time.slice(2, 8),
    time.slice(8, 12),
    isa[11],
    isa[12],
    number,
    "0",
    isa[15],
    delimiters.component,
  ];
  const header = own.map((value = "", at) => value.padEnd(ISA_WIDTHS[at] ?? 0));
  const trailer = ["IEA", String(segments.filter(([tag]) => tag === "GS").length), number];
  return [header, ...segments, trailer]
    .map((segment) => segment.join(delimiters.element) + delimiters.segment)
    .join("");
}

function answerTo({ st: [, kind = "", control = ""], faults }: Verdict): Segment[] {
  const details = faults.flatMap(({ segment, element }) => [
    ...(segment ? [["AK3", segment.tag, String(segment.position), "", segment.code]] : []),
    ...(element ? [["AK4", String(element.position), "", element.code]] : []),
  ]);
  const codes = [...new Set(faults.map(({ code }) => code))].slice(0, 5);
  return [["AK2", kind, control], ...details, ["AK5", faults.length > 0 ? "R" : "A", ...codes]];
}

/** Where the group itself is at fault, it is rejected whole. */
export function write997(header: Header, { gs, ge, fault }: Group, verdicts: Verdict[], stamp: Stamp): string {
  const [time, control] = [digitsOf(stamp.now), String(stamp.control)];
  const accepted = fault ? 0 : verdicts.filter(({ faults }) => faults.length === 0).length;
  const result = fault || (accepted === 0 && verdicts.length > 0) ? "R" : accepted < verdicts.length ? "P" : "A";
  const declared = /^\d{1,6}$/.test(ge?.[1] ?? "") ? Number(ge?.[1]) : verdicts.length;
  const body = [
    ["ST", "997", "0001"],
    ["AK1", gs[1] ?? "", gs[6] ?? ""],
    ...(fault ? [] : verdicts.flatMap(answerTo)),
    ["AK9", result, ...[declared, verdicts.length, accepted].map(String), ...(fault ? [fault.code] : [])],
  ];
  const opening = [
    "GS",
    "FA",
    gs[3] ?? "",
    gs[2] ?? "",
    time.slice(0, 8),
    time.slice(8, 12),
    control,
    "X",
    gs[8]?.slice(0, 6) ?? "004010",
  ];
  return interchange(header, stamp, [opening, ...body, ["SE", String(body.length + 1), "0001"], ["GE", "1", control]]);
}

export function writeTa1(header: Header, fault: Fault | undefined, stamp: Stamp): string {
  const { 13: control = "", 9: date = "", 10: time = "" } = header.isa;
  return interchange(header, stamp, [
    ["TA1", control.padStart(9, "0"), date, time, fault ? "R" : "A", fault?.code ?? "000"],
  ]);
}
