import { ELEMENT } from "@/lib/resources/edi";
import type { Header, Segment } from "./header";

const PARTY_PARTS = ["N2", "N3", "N4", "PER"];
const AFTER_A_LINE = ["LX", "W01", "W76", "SE"];
/** These are the same for the whole order, and can be read from inside any group. */
const ORDER_WIDE = ["ISA", "GS", "ST", "W05"];

/** Some of an order's segments: all of its head and totals, or one party, or one line. */
export class Scope {
  readonly #byTag = new Map<string, number[]>();

  constructor(
    private readonly segments: Segment[],
    private readonly order: Order,
  ) {
    segments.forEach(([tag = ""], at) => this.#byTag.get(tag)?.push(at) ?? this.#byTag.set(tag, [at]));
  }

  /** A scope for each segment with this tag. A party's has its address, and a line's all that follows it. */
  each(tag: string): Scope[] {
    if (this === this.order.head && (tag === "W01" || tag === "LX")) return this.order.lines;
    if (this.segments[0]?.[0] === tag && this !== this.order.head) return [this];
    return (this.#byTag.get(tag) ?? []).map((at) => {
      let end = at + 1;
      while (tag === "N1" && PARTY_PARTS.includes(this.segments[end]?.[0] ?? "")) end++;
      return new Scope(this.segments.slice(at, end), this.order);
    });
  }

  /** From the first segment of its kind. At the top, one that only the lines have is the first line's. */
  value(element: string): string {
    const [, tag = "", position, part] = ELEMENT.exec(element) ?? [];
    const { head, lines, header } = this.order;
    const at = this.#byTag.get(tag)?.[0];
    const elsewhere = this === head ? !ORDER_WIDE.includes(tag) && lines[0] : ORDER_WIDE.includes(tag) && head;
    if (at === undefined) return elsewhere ? elsewhere.value(element) : "";
    const whole = this.segments[at]?.[Number(position)] ?? "";
    return part ? (whole.split(header.delimiters.component)[Number(part) - 1] ?? "") : whole;
  }

  fits(condition: string): boolean {
    const [element = "", ...wanted] = condition.split("=");
    return this.value(element) === wanted.join("=").trim();
  }

  /** The first party, line or segment that fits a condition such as `N101=ST`. */
  where(condition: string): Scope | undefined {
    return this.each(ELEMENT.exec(condition.split("=")[0] ?? "")?.[1] ?? "").find((scope) => scope.fits(condition));
  }
}

/** A 940 with its envelope, cut into its lines and the rest. */
export class Order {
  readonly head: Scope;
  readonly lines: Scope[];

  constructor(
    readonly header: Header,
    gs: Segment,
    segments: Segment[],
  ) {
    const [outside, lines] = [[header.isa, gs], [] as Segment[][]];
    let [into, numbering] = [outside, [] as Segment[]];
    for (const segment of segments) {
      const [tag = ""] = segment;
      if (tag === "LX") into = numbering = [segment];
      else if (tag === "W01") {
        lines.push((into = [segment, ...numbering]));
        numbering = numbering.slice(0, 1);
      } else (into = AFTER_A_LINE.includes(tag) ? outside : into).push(segment);
    }
    this.head = new Scope(outside, this);
    this.lines = lines.map((line) => new Scope(line, this));
  }
}

export const asDate = (text: string): string => text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
