import { t, type Catalogue } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import type { Segment } from "./header";
import { trailerFault, type Fault } from "./read-interchanges";

export interface OrderFault extends Fault {
  /** As a 997 has them in AK3 and AK4. */
  segment?: { tag: string; position: number; code: string };
  element?: { position: number; code: string };
}

const MOST_FAULTS = 20;
const CANCELLED = "F";

type ElementName = keyof Catalogue["edi-x12"]["elements"];
type Flaw = "missing" | "notNumber" | "negative";

const REQUIRED: Partial<Record<string, { position: number; name: ElementName; isNumber?: boolean }[]>> = {
  W05: [{ position: 2, name: "W0502" }],
  W01: [
    { position: 1, name: "W0101", isNumber: true },
    { position: 2, name: "W0102" },
  ],
};

const NUMBER = /^-?(?:\d{1,15}\.?\d{0,15}|\.\d{1,15})$/;
const DECIMALS = 15;

/** In whole numbers, since 0.1 and 0.2 must make 0.3. */
function scaled(number: string): bigint {
  const [whole = "", fraction = ""] = number.split(".");
  return BigInt(whole + fraction.padEnd(DECIMALS, "0"));
}

function unscaled(value: bigint): string {
  const digits = String(value).padStart(DECIMALS + 1, "0");
  return `${digits.slice(0, -DECIMALS)}.${digits.slice(-DECIMALS)}`.replace(/\.?0*$/, "");
}

/** The flaw, and the same as an AK403. */
function flawIn(value: string | undefined, isNumber = false): [flaw: Flaw, code: string] | undefined {
  if (!value) return ["missing", "1"];
  if (!isNumber) return undefined;
  if (!NUMBER.test(value)) return ["notNumber", "6"];
  return Number(value) < 0 ? ["negative", "6"] : undefined;
}

const describeFlaw = (flaw: Flaw, name: ElementName, at: number, value = ""): string =>
  t(`edi-x12.flaws.${flaw}`, { segment: at + 1, element: t(`edi-x12.elements.${name}`), value: quote(value) });

const elementFault = (tag: string, at: number, position: number, said: string, code: string): OrderFault => ({
  code: "5",
  message: said,
  segment: { tag, position: at + 1, code: "8" },
  element: { position, code },
});

/**
 * X12 calls W7601 a hash total of the quantities ordered: units do not matter, and a sender may add the digits without
 * their decimal points. It does not tie the weight or the volume to the lines.
 */
function totalFault(segments: Segment[]): OrderFault | undefined {
  const at = segments.findIndex(([tag]) => tag === "W76");
  const total = segments[at]?.[1];
  if (!total) return undefined;
  const [flaw, code = "6"] = flawIn(total, true) ?? [];
  if (flaw) return elementFault("W76", at, 1, describeFlaw(flaw, "W7601", at, total), code);
  let [sum, hash, lines] = [0n, 0n, 0];
  for (const [tag, quantity = ""] of segments) {
    if (tag !== "W01") continue;
    if (flawIn(quantity, true)) return undefined;
    sum += scaled(quantity);
    hash += BigInt(quantity.replace(".", ""));
    lines++;
  }
  if (lines === 0 || [sum, scaled(String(hash))].includes(scaled(total))) return undefined;
  const said = t("edi-x12.flaws.wrongTotal", { segment: at + 1, value: quote(total), sum: unscaled(sum) });
  return elementFault("W76", at, 1, said, code);
}

function* faultsIn(segments: Segment[]): Generator<OrderFault, void, undefined> {
  const [[, kind = "", control] = [], last = []] = [segments[0], segments.at(-1)];
  if (segments[0]?.[0] !== "ST")
    return yield { code: "6", message: t("edi-x12.order.missingSt", { tag: quote(segments[0]?.[0] ?? "") }) };
  if (kind !== "940") return yield { code: "1", message: t("edi-x12.order.not940", { kind: quote(kind) }) };
  if (!control) yield { code: "7", message: t("edi-x12.order.missingControl") };
  const trailer =
    last[0] === "SE"
      ? trailerFault(
          last,
          { count: segments.length, of: "segments", control, controlName: "ST02" },
          { count: "4", control: "3" },
        )
      : { code: "2", message: t("edi-x12.order.missingSe") };
  if (trailer) yield trailer;
  const order = segments.find(([tag]) => tag === "W05");
  for (const [tag, position] of [
    ["W05", 2],
    ["W01", segments.length],
  ] as const) {
    if (segments.some(([one]) => one === tag) || (tag === "W01" && order?.[1] === CANCELLED)) continue;
    yield { code: "5", message: t("edi-x12.order.missingSegment", { tag }), segment: { tag, position, code: "3" } };
  }
  const outline = segments.map(([tag]) => tag).filter((tag) => tag === "W05" || tag === "LX" || tag === "W01");
  if (outline.indexOf("W05") !== outline.lastIndexOf("W05")) yield { code: "5", message: t("edi-x12.order.twoW05") };
  if (outline.some((tag, at) => tag === "LX" && outline[at + 1] !== "W01"))
    yield { code: "5", message: t("edi-x12.order.missingW01") };
  for (const [at, elements] of segments.entries()) {
    const [tag = ""] = elements;
    if (!/^[A-Z][A-Z\d]{1,2}$/.test(tag))
      yield { code: "5", message: t("edi-x12.order.notATag", { position: at + 1, tag: quote(tag) }) };
    else
      for (const { position, name, isNumber } of REQUIRED[tag] ?? []) {
        const flaw = flawIn(elements[position], isNumber);
        if (flaw) yield elementFault(tag, at, position, describeFlaw(flaw[0], name, at, elements[position]), flaw[1]);
      }
  }
  const total = totalFault(segments);
  if (total) yield total;
}

/** What keeps a transaction set from being a 940 that can be handed on. */
export function checkOrder(segments: Segment[]): OrderFault[] {
  const faults: OrderFault[] = [];
  for (const fault of faultsIn(segments)) if (faults.push(fault) === MOST_FAULTS) break;
  return faults;
}
