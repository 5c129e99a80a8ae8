import { Problem } from "@/lib/messages/problem";
import { formatCount } from "@/lib/messages/wording";
import { limits, MEGABYTE } from "@/lib/resources/values/limits";

const MOST_CHARACTERS = 100 * MEGABYTE;

/** Counts what a reader holds in memory, and refuses a document that needs too much. */
export class Tally {
  held = { values: 0, characters: 0 };

  constructor(
    private readonly what: string,
    private readonly mostValues: number = limits.bulkValues,
  ) {}

  add(values: number, characters = 0): void {
    if ((this.held.values += values) > this.mostValues) this.#refuse(`${formatCount(this.mostValues)} values`);
    if ((this.held.characters += characters) > MOST_CHARACTERS) this.#refuse(`${MOST_CHARACTERS / MEGABYTE} MB`);
  }

  #refuse(limit: string): never {
    throw new Problem(413, `${this.what} has more than the limit of ${limit}.`);
  }
}
