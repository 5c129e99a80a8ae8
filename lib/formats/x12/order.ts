import { t } from "@/lib/messages/translate";
import { ELEMENT } from "@/lib/resources/declared/edi";
import { limits, MEGABYTE } from "@/lib/resources/values/limits";
import { forEachYielding } from "@/lib/yielding";
import { lookAhead } from "../text/decode";
import type { Header, Segment } from "./header";
import { elementsOf, readInterchanges } from "./read-interchanges";

const PARTY_PARTS = ["N2", "N3", "N4", "PER"];
const AFTER_A_LINE = ["LX", "W01", "W76", "SE"];
/** These are the same for the whole order, and can be read from inside any group. */
const ORDER_WIDE = ["ISA", "GS", "ST", "W05"];

const FEW_SEGMENTS = 20;

/** Some of an order's segments: all of its head and totals, or one party, or one line. */
export class Scope {
  #byTag: Map<string, number[]> | undefined;

  constructor(
    private readonly segments: Segment[],
    private readonly order: Order,
  ) {}

  /** Most scopes are a few segments, for which an index would only take memory. */
  #placesOf(wanted: string): number[] {
    if (this.#byTag) return this.#byTag.get(wanted) ?? [];
    const places: number[] = [];
    if (this.segments.length <= FEW_SEGMENTS) {
      this.segments.forEach(([tag], at) => tag === wanted && places.push(at));
      return places;
    }
    const byTag = (this.#byTag = new Map<string, number[]>());
    this.segments.forEach(([tag = ""], at) => byTag.get(tag)?.push(at) ?? byTag.set(tag, [at]));
    return byTag.get(wanted) ?? places;
  }

  /** A scope for each segment with this tag. A party's has its address, and a line's all that follows it. */
  each(tag: string): Scope[] {
    if (this === this.order.head && (tag === "W01" || tag === "LX")) return this.order.lines;
    if (this.segments[0]?.[0] === tag && this !== this.order.head) return [this];
    return this.#placesOf(tag).map((at) => {
      let end = at + 1;
      while (tag === "N1" && PARTY_PARTS.includes(this.segments[end]?.[0] ?? "")) end++;
      return new Scope(this.segments.slice(at, end), this.order);
    });
  }

  /** From the first segment of its kind. At the top, one that only the lines have is the first line's. */
  value(element: string): string {
    const [, tag = "", position, part] = ELEMENT.exec(element) ?? [];
    const { head, lines, header } = this.order;
    const at = this.#placesOf(tag)[0];
    const elsewhere = this === head ? !ORDER_WIDE.includes(tag) && lines[0] : ORDER_WIDE.includes(tag) && head;
    if (at === undefined) return elsewhere ? elsewhere.value(element) : "";
    const whole = this.segments[at]?.[Number(position)] ?? "";
    return part ? (whole.split(header.delimiters.component, Number(part))[Number(part) - 1] ?? "") : whole;
  }

  fits(condition: string): boolean {
    const [element = "", ...wanted] = condition.split("=");
    return this.value(element) === wanted.join("=").trim();
  }

  /** The parties, lines or segments that a condition such as `N101=ST` is about. */
  candidatesFor(condition: string): Scope[] {
    return this.each(ELEMENT.exec(condition.split("=")[0] ?? "")?.[1] ?? "");
  }
}

/** A 940 with its envelope, cut into its lines and the rest. */
export class Order {
  readonly head: Scope;
  readonly lines: Scope[];

  constructor(
    readonly header: Header,
    /** From ST to SE. */
    readonly segments: Segment[],
    outside: Segment[],
    lines: Segment[][],
  ) {
    this.head = new Scope(outside, this);
    this.lines = lines.map((line) => new Scope(line, this));
  }
}

/** Why an order is too large to be taken apart, if it is. */
export function sizeFault(texts: readonly string[]): string | undefined {
  const fits =
    texts.length <= limits.orderSegments && texts.reduce((sum, { length }) => sum + length, 0) <= limits.orderBytes;
  return fits
    ? undefined
    : t("edi-x12.order.tooLarge", { segments: limits.orderSegments, megabytes: limits.orderBytes / MEGABYTE });
}

export async function readOrder(header: Header, gs: Segment, texts: readonly string[]): Promise<Order> {
  const [segments, outside, lines] = [[] as Segment[], [header.isa, gs], [] as Segment[][]];
  let [into, numbering] = [outside, [] as Segment[]];
  await forEachYielding(texts, (text) => {
    const segment = elementsOf(text, header);
    const [tag = ""] = segment;
    segments.push(segment);
    if (tag === "LX") into = numbering = [segment];
    else if (tag === "W01") {
      lines.push((into = [segment, ...numbering]));
      numbering = numbering.slice(0, 1);
    } else (into = AFTER_A_LINE.includes(tag) ? outside : into).push(segment);
  });
  return new Order(header, segments, outside, lines);
}

/** Whatever is wrong with its envelopes. Without one, it says why. */
export async function firstOrderIn(text: string): Promise<Order | string> {
  const { head } = await lookAhead(readInterchanges(text), (taken) => taken.length > 0);
  const { header, groups, fault } = head[0] ?? {};
  const group = groups?.[0];
  const set = group?.sets[0];
  if (!header || !set) return fault?.message ?? t("edi-x12.order.none");
  return sizeFault(set.segments) ?? readOrder(header, group.gs, set.segments);
}

export const asDate = (text: string): string => text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
