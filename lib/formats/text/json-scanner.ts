import { limits } from "@/lib/resources/limits";
import { messageOf, Problem } from "@/lib/resources/problem";

/** Follows the brackets of JSON that arrives in pieces, and refuses it once it is nested too deeply. */
export class JsonScanner {
  /** The brackets that are open. */
  readonly open: string[] = [];
  #inString = false;
  #isEscaped = false;

  /** `onBracket` runs while the bracket is not among the open ones: before it opens, and after it closes. */
  scan(text: string, onBracket?: (bracket: string, at: number) => void): void {
    for (let at = 0; at < text.length; at++) {
      const character = text.charAt(at);
      if (this.#isEscaped) this.#isEscaped = false;
      else if (character === '"') this.#inString = !this.#inString;
      else if (this.#inString) this.#isEscaped = character === "\\";
      else if (character === "}" || character === "]") {
        this.open.pop();
        onBracket?.(character, at);
      } else if (character === "{" || character === "[") {
        onBracket?.(character, at);
        if (this.open.push(character) > limits.nesting) {
          throw new Problem(400, `The JSON is nested deeper than the limit of ${limits.nesting} levels.`);
        }
      }
    }
  }
}

export function parseJson(text: string, what: string): unknown {
  new JsonScanner().scan(text);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Problem(400, `${what} is not valid JSON: ${messageOf(error)}.`);
  }
}
