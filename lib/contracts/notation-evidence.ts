import { t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import type { Field } from "@/lib/resources/model/field";
import { dateIn } from "@/lib/resources/schemas/read-cell";
import { DATE_ORDERS } from "@/lib/resources/values/dates";
import { readNumber, splitUnit } from "@/lib/resources/values/numbers";
import type { ImportNote } from "./import-report";

export type Place = Omit<ImportNote, "message">;

/** The ways to read a kind of value, and the first cell that rules out each. */
class Evidence<Way extends string> {
  readonly #ruledOutBy = new Map<Way, Place>();
  /** For each two ways, the first cell that both can read, and read differently. */
  readonly #dividedBy = new Map<string, Place>();
  #onlyThird: Place | undefined;

  constructor(
    private readonly ways: readonly Way[],
    private readonly kind: "dates" | "numbers",
  ) {}

  weigh(place: Place, read: (way: Way) => string | undefined): void {
    const readings = this.ways.map(read);
    if (readings.every((reading) => reading === readings[0])) return;
    // A slip such as 31-02-20 is a date with its year first. So that way is offered, but never taken for proven.
    if (!readings[0] && !readings[1]) return void (this.#onlyThird ??= place);
    this.ways.forEach((way, at) => {
      if (!readings[at] && !this.#ruledOutBy.has(way)) this.#ruledOutBy.set(way, place);
      for (const [earlier, other] of this.ways.slice(0, at).entries()) {
        const differ = readings[at] && readings[earlier] && readings[at] !== readings[earlier];
        if (differ && !this.#dividedBy.has(other + way)) this.#dividedBy.set(other + way, place);
      }
    });
  }

  get isMixed(): boolean {
    return this.ways.slice(0, 2).every((way) => this.#ruledOutBy.has(way));
  }

  /** The ways that fit every cell, or else the two usual ones. */
  get open(): Way[] {
    return this.isMixed ? this.ways.slice(0, 2) : this.ways.filter((way) => !this.#ruledOutBy.has(way));
  }

  get verdict(): Way | undefined {
    return this.open.length === 1 ? this.open[0] : undefined;
  }

  doubt(advice: string): ImportNote | undefined {
    const { open, kind } = this;
    const [againstFirst, againstSecond] = open.map((way) => this.#ruledOutBy.get(way));
    const [divided] = open.flatMap((one) => open.flatMap((other) => this.#dividedBy.get(one + other) ?? []));
    const place = againstFirst ?? divided ?? (open.some((way) => way === "ymd") ? this.#onlyThird : undefined);
    if (!place) return undefined;
    const value = quote(place.value);
    const fault = againstSecond
      ? t(`validation.${kind}.mixed`, { value, other: quote(againstSecond.value), row: String(againstSecond.row) })
      : open.some((way) => way === "ymd")
        ? t("validation.dates.yearAnywhere", { value })
        : t(`validation.${kind}.ambiguous`, { value });
    return { ...place, message: `${fault} ${advice}` };
  }
}

/** What the cells of a file or a paste prove, taken together, about the order of its dates and its decimal mark. */
export class NotationEvidence {
  readonly dates = new Evidence(DATE_ORDERS, "dates");
  readonly numbers = new Evidence(["point", "comma"], "numbers");

  weigh(field: Field, text: string, place: Place): void {
    if (field.type === "number") this.numbers.weigh(place, (mark) => readNumber(splitUnit(text)[0], mark));
    else if (field.type === "date" && !/^\d{4}\D/.test(text))
      this.dates.weigh(place, (order) => dateIn(field, text, order));
  }
}
