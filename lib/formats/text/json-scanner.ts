import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { limits } from "@/lib/resources/values/limits";

/** An object with a member that is named by a number gets an array beside it. An escape may hide a digit. */
const NUMERIC_NAME = 2;

/** Follows the brackets of JSON that arrives in pieces, and refuses it once it is too deep or too wide. */
export class JsonScanner {
  /** The brackets that are open. */
  readonly open: string[] = [];
  /** So far, weighed by the memory that they take: an object counts once more, and so does an empty list. */
  values = 0;
  /** How many members each of the open brackets has. */
  readonly #members: number[] = [];
  #isNameAhead = false;
  #inString = false;
  #isEscaped = false;

  /** `onSign` gets commas, and brackets while they are not among the open ones: before they open, and after they close. */
  scan(text: string, onSign?: (sign: string, at: number) => void): void {
    for (let at = 0; at < text.length; at++) {
      const character = text.charAt(at);
      if (this.#isEscaped) this.#isEscaped = false;
      else if (character === '"') this.#inString = !this.#inString;
      else if (this.#inString) {
        this.#isEscaped = character === "\\";
        if (this.#isNameAhead && /[\d\\]/.test(character)) this.values += NUMERIC_NAME;
        this.#isNameAhead = false;
      } else if (character === ",") {
        this.#countMember();
        onSign?.(character, at);
      } else if (character === "}" || character === "]") {
        this.open.pop();
        this.#isNameAhead = false;
        onSign?.(character, at);
      } else if (character === "{" || character === "[") {
        onSign?.(character, at);
        if (this.open.push(character) > limits.nesting) {
          throw new Problem(400, message("formats.json.tooDeep", { limit: limits.nesting }));
        }
        this.#members[this.open.length] = 0;
        if (character === "{") this.values++;
        this.#countMember();
      }
    }
  }

  #countMember(): void {
    const depth = this.open.length;
    const members = (this.#members[depth] = (this.#members[depth] ?? 0) + 1);
    this.values++;
    this.#isNameAhead = this.open[depth - 1] === "{";
    if (members > limits.importColumns && this.#isNameAhead) {
      throw new Problem(413, message("formats.json.tooManyMembers", { limit: limits.importColumns }));
    }
  }
}
