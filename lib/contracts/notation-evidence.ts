import { t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import type { Field } from "@/lib/resources/model/field";
import { dateIn } from "@/lib/resources/schemas/read-cell";
import { readNumber } from "@/lib/resources/values/numbers";
import type { ImportNote } from "./import-report";

export type Place = Omit<ImportNote, "message">;

/** Two ways to read a kind of value, and the first cell that fits only one, and the first that differs between them. */
class Evidence<Way extends string> {
  readonly #examples = new Map<Way | "either", Place>();

  constructor(
    private readonly ways: readonly [Way, Way],
    private readonly kind: "dates" | "numbers",
  ) {}

  weigh(place: Place, read: (way: Way) => string | undefined): void {
    const [one, other] = this.ways.map(read);
    const way = one && other ? "either" : this.ways[one ? 0 : 1];
    if (one !== other && way && !this.#examples.has(way)) this.#examples.set(way, place);
  }

  get verdict(): Way | undefined {
    const proven = this.ways.filter((way) => this.#examples.has(way));
    return proven.length === 1 ? proven[0] : undefined;
  }

  doubt(advice: string): ImportNote | undefined {
    const [one, other] = this.ways.map((way) => this.#examples.get(way));
    const place = other ?? this.#examples.get("either");
    if (this.verdict || !place) return undefined;
    const value = quote(place.value);
    const fault = one
      ? t(`validation.${this.kind}.mixed`, { value, other: quote(one.value), row: String(one.row) })
      : t(`validation.${this.kind}.ambiguous`, { value });
    return { ...place, message: `${fault} ${advice}` };
  }
}

/** What the cells of a file or a paste prove, taken together, about the order of its dates and its decimal mark. */
export class NotationEvidence {
  readonly dates = new Evidence(["dmy", "mdy"], "dates");
  readonly numbers = new Evidence(["point", "comma"], "numbers");

  weigh(field: Field, text: string, place: Place): void {
    if (field.type === "number") this.numbers.weigh(place, (mark) => readNumber(text, mark));
    else if (field.type === "date" && !/^\d{4}\D/.test(text))
      this.dates.weigh(place, (order) => dateIn(field, text, order));
  }
}
