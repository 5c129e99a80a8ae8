import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { limits, MEGABYTE } from "@/lib/resources/values/limits";

export interface Line {
  number: number;
  text: string;
}

/** Takes any of the usual line ends, and the CR CR LF that some phones write. */
export async function* linesOf(text: AsyncIterable<string>, longest: number = limits.recordBytes): AsyncIterable<Line> {
  let [rest, number] = ["", 0];
  for await (const chunk of text) {
    // A final CR may be the start of a longer line end, so it waits for the next chunk.
    const lines = /[\r\n]/.test(chunk) ? (rest + chunk).split(/\r{0,2}\n|\r(?!\r?$)/) : [rest + chunk];
    if (lines.some(({ length }) => length > longest)) {
      throw new Problem(413, message("formats.text.lineTooLong", { line: number, megabytes: longest / MEGABYTE }));
    }
    rest = lines.pop() ?? "";
    for (const line of lines) yield { number: ++number, text: line };
  }
  for (const line of rest ? rest.replace(/\r+$/, "").split("\r") : []) yield { number: ++number, text: line };
}
