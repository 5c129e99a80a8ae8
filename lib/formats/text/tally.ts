import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { limits, MEGABYTE } from "@/lib/resources/values/limits";
import type { TextName } from "./text-name";

const MOST_CHARACTERS = 100 * MEGABYTE;

/** Counts what a reader holds in memory, and refuses a document that needs too much. */
export class Tally {
  held = { values: 0, characters: 0 };

  constructor(
    private readonly what: TextName,
    private readonly mostValues: number = limits.bulkValues,
  ) {}

  add(values: number, characters = 0): void {
    if ((this.held.values += values) > this.mostValues)
      throw new Problem(413, message("formats.text.tooManyValues", { ...this.what, limit: this.mostValues }));
    if ((this.held.characters += characters) > MOST_CHARACTERS)
      throw new Problem(413, message("formats.text.tooLarge", { ...this.what, megabytes: MOST_CHARACTERS / MEGABYTE }));
  }
}
