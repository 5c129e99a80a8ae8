import { t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";

export interface Delimiters {
  element: string;
  component: string;
  segment: string;
}

/** A segment's tag, and then its elements, so that ISA13 is at 13. */
export type Segment = string[];

export interface Header {
  isa: Segment;
  delimiters: Delimiters;
  /** Where the next segment starts. */
  end: number;
}

export const ISA_WIDTHS = [3, 2, 10, 2, 10, 2, 15, 2, 15, 6, 4, 1, 5, 9, 1, 1, 1];
/** These often lose their padding or their leading zeros on the way. */
const MAY_BE_SHORTER = [2, 4, 6, 8, 13];
const LOOKED_AT = 400;

const isData = (unit: string): boolean => /^[A-Za-z\d ]?$/.test(unit);
const shown = (unit: string): string =>
  unit === "\n"
    ? t("edi-x12.header.lineEnd")
    : quote(unit < " " ? `U+${unit.charCodeAt(0).toString(16).padStart(4, "0")}` : unit);
export const elementName = (tag: string, at: number): string => tag + String(at).padStart(2, "0");

function widthFault(isa: Segment): string | undefined {
  const at = isa.findIndex(
    ({ length }, n) => length > (ISA_WIDTHS[n] ?? 0) || (length < (ISA_WIDTHS[n] ?? 0) && !MAY_BE_SHORTER.includes(n)),
  );
  if (at > 0)
    return t("edi-x12.header.wrongWidth", {
      element: elementName("ISA", at),
      value: quote(isa[at] ?? ""),
      length: isa[at]?.length ?? 0,
      width: ISA_WIDTHS[at] ?? 0,
    });
  return isa.length > 13 && !/^\d+$/.test(isa[13]?.trim() ?? "")
    ? t("edi-x12.header.controlNotDigits", { value: quote(isa[13] ?? "") })
    : undefined;
}

function delimiterFault(
  isa: Segment,
  { element, component, segment }: Delimiters,
  nextLine: string,
): string | undefined {
  if (isData(segment) || (segment === "\n" && nextLine.endsWith(component)))
    return t("edi-x12.header.componentTooWide", { delimiter: shown(component) });
  const repetition = (isa[12] ?? "") >= "00402" && !isData(isa[11] ?? "") ? isa[11] : undefined;
  const roles = Object.entries({ element, component, segment, repetition });
  for (const [role, unit] of roles) {
    const [first] = roles.find(([, other]) => other === unit) ?? [];
    if (unit && first !== role)
      return t("edi-x12.header.sharedDelimiter", { delimiter: shown(unit), first: first ?? "", second: role });
  }
  return isData(component) ? t("edi-x12.header.componentInData", { delimiter: shown(component) }) : undefined;
}

/**
 * Reads the ISA at `start`, which defines the delimiters, or says what is wrong with it. It counts separators and not
 * characters, and skips line ends, since the header may have lost its padding or been wrapped.
 */
export function readHeader(text: string, start: number): Header | string {
  const head = text.slice(start, start + LOOKED_AT);
  const places = Array.from(head.matchAll(/[^\r\n]/g), ({ index }) => index);
  const flat = head.replace(/[\r\n]/g, "");
  const element = flat.charAt(3);
  const isa = flat.split(element).slice(0, 16);
  const componentAt = isa.join(element).length + 1;
  const fault = widthFault(isa);
  if (fault) return fault;
  if (componentAt >= flat.length) return t("edi-x12.header.cutOff", { element: elementName("ISA", isa.length - 1) });
  const [component, next] = [flat.charAt(componentAt), flat.charAt(componentAt + 1)];
  const afterComponent = (places[componentAt] ?? 0) + 1;
  const endsInLine = /^ *[\r\n]/.test(head.slice(afterComponent)) && isData(next);
  const delimiters = { element, component, segment: endsInLine ? "\n" : next };
  const nextLine = /^\s*([^\r\n]*)/.exec(head.slice(afterComponent))?.[1] ?? "";
  const end = start + (endsInLine ? afterComponent : (places[componentAt + 1] ?? 0) + 1);
  return (
    delimiterFault(isa, delimiters, nextLine.trimEnd()) ?? {
      isa: [...isa.map((value) => value.trim()), component],
      delimiters,
      end,
    }
  );
}
