import { quote } from "@/lib/resources/wording";
import type { Segment } from "./header";
import { trailerFault, type Fault } from "./read-interchanges";

export interface OrderFault extends Fault {
  /** As a 997 has them in AK3 and AK4. */
  segment?: { tag: string; position: number; code: string };
  element?: { position: number; code: string };
}

const MOST_FAULTS = 20;
const CANCELLED = "F";

const REQUIRED: Partial<Record<string, { position: number; name: string; isNumber?: boolean }[]>> = {
  W05: [{ position: 2, name: "W0502, the order number," }],
  W01: [
    { position: 1, name: "W0101, the quantity,", isNumber: true },
    { position: 2, name: "W0102, the unit," },
  ],
};

function* faultsIn(segments: Segment[]): Generator<OrderFault, void, undefined> {
  const [[, kind = "", control] = [], last = []] = [segments[0], segments.at(-1)];
  if (segments[0]?.[0] !== "ST")
    return yield { code: "6", message: `The required segment ST is missing before ${quote(segments[0]?.[0] ?? "")}.` };
  if (kind !== "940") return yield { code: "1", message: `The transaction set is ${quote(kind)}, not a 940.` };
  if (!control) yield { code: "7", message: "ST02, the control number, is missing." };
  const trailer =
    last[0] === "SE"
      ? trailerFault(
          last,
          { count: segments.length, of: "segments", control, controlName: "ST02" },
          { count: "4", control: "3" },
        )
      : { code: "2", message: "The required segment SE is missing at the end of the order." };
  if (trailer) yield trailer;
  const order = segments.find(([tag]) => tag === "W05");
  for (const [tag, position] of [
    ["W05", 2],
    ["W01", segments.length],
  ] as const) {
    if (segments.some(([one]) => one === tag) || (tag === "W01" && order?.[1] === CANCELLED)) continue;
    yield { code: "5", message: `The required segment ${tag} is missing.`, segment: { tag, position, code: "3" } };
  }
  const outline = segments.map(([tag]) => tag).filter((tag) => tag === "W05" || tag === "LX" || tag === "W01");
  if (outline.indexOf("W05") !== outline.lastIndexOf("W05"))
    yield { code: "5", message: "The segment W05 is there twice, so two orders may have run together." };
  if (outline.some((tag, at) => tag === "LX" && outline[at + 1] !== "W01"))
    yield { code: "5", message: "The required segment W01 is missing after an LX." };
  for (const [at, elements] of segments.entries()) {
    const [tag = ""] = elements;
    if (!/^[A-Z][A-Z\d]{1,2}$/.test(tag))
      yield { code: "5", message: `Segment ${at + 1} of the order starts with ${quote(tag)}, which is no tag.` };
    else
      for (const { position, name, isNumber } of REQUIRED[tag] ?? []) {
        const value = elements[position];
        if (value && (!isNumber || /^-?(?:\d{1,15}\.?\d{0,15}|\.\d{1,15})$/.test(value))) continue;
        const message = `In segment ${at + 1} of the order, ${name} ${value ? `is ${quote(value)}, which is no number` : "is missing"}.`;
        yield {
          code: "5",
          message,
          segment: { tag, position: at + 1, code: "8" },
          element: { position, code: value ? "6" : "1" },
        };
      }
  }
}

/** What keeps a transaction set from being a 940 that can be handed on. */
export function checkOrder(segments: Segment[]): OrderFault[] {
  const faults: OrderFault[] = [];
  for (const fault of faultsIn(segments)) if (faults.push(fault) === MOST_FAULTS) break;
  return faults;
}
