import { isAscii, isUtf8 } from "node:buffer";
import { Problem } from "@/lib/messages/problem";
import { message, t, type Catalogue } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { yieldIfDue } from "@/lib/yielding";
import type { Input, Table } from "../base/formatter";
import { decoderOf, type Decoder } from "./decoder";
import { detectCodePage } from "./detect-code-page";

/** Takes chunks until `isEnough`, and gives them together with the whole sequence, still unread. */
export async function lookAhead<Chunk>(
  source: AsyncIterable<Chunk>,
  isEnough: (head: Chunk[]) => boolean,
): Promise<{ head: Chunk[]; whole: AsyncIterable<Chunk> }> {
  const iterator = source[Symbol.asyncIterator]();
  const head: Chunk[] = [];
  while (!isEnough(head)) {
    const next = await iterator.next();
    if (next.done) break;
    head.push(next.value);
  }
  async function* whole(): AsyncIterable<Chunk> {
    for (const chunk of head) {
      await yieldIfDue();
      yield chunk;
    }
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return { head, whole: whole() };
}

/** What to do about a text that is not in the encoding that it was taken to have. */
type Advice = keyof Catalogue["formats"]["advice"];

const BYTE_ORDER_MARKS = {
  efbbbf: "utf-8",
  fffe0000: "utf-32le",
  "0000feff": "utf-32be",
  fffe: "utf-16le",
  feff: "utf-16be",
};
const LARGEST_CHUNK = 16_384;
const EVIDENCE_BYTES = 262_144;

export const sizeOf = (chunks: readonly Uint8Array[]): number => chunks.reduce((size, { length }) => size + length, 0);

/** A body may arrive as one piece, and parsing that in one go would hold up every other request. */
export async function* inSmallChunks(
  bytes: Input["bytes"] | Uint8Array[],
  size = LARGEST_CHUNK,
): AsyncIterable<Uint8Array> {
  for await (const chunk of bytes) {
    for (let at = 0; at < chunk.length; at += size) {
      await yieldIfDue();
      yield chunk.subarray(at, at + size);
    }
  }
}

/** The same for a text that is at hand. */
export async function* inSmallPieces(text: string): AsyncIterable<string> {
  for (let at = 0; at < text.length; at += LARGEST_CHUNK) {
    await yieldIfDue();
    yield text.slice(at, at + LARGEST_CHUNK);
  }
}

/** By the byte-order mark, or by the zero bytes that UTF-16 puts beside Latin letters. */
async function markedEncoding({ bytes }: Input): Promise<{ marked: string | undefined; whole: Input["bytes"] }> {
  const { head, whole } = await lookAhead(inSmallChunks(bytes), (chunks) => sizeOf(chunks) >= 4);
  const start = Buffer.concat(head).toString("hex", 0, 4);
  const unmarked = /^(?:(?!00)..00){2}/.test(start)
    ? "utf-16le"
    : /^(?:00(?!00)..){2}/.test(start)
      ? "utf-16be"
      : undefined;
  return { marked: Object.entries(BYTE_ORDER_MARKS).find(([mark]) => start.startsWith(mark))?.[1] ?? unmarked, whole };
}

async function* decodeAll(bytes: Input["bytes"], { encoding, decode }: Decoder, advice: Advice): AsyncIterable<string> {
  function strictly(chunk?: Uint8Array): string {
    const text = decode(chunk);
    if (text === undefined)
      throw new Problem(
        400,
        message("formats.text.invalid", { encoding: encoding.toUpperCase(), advice: t(`formats.advice.${advice}`) }),
      );
    return text;
  }
  for await (const chunk of bytes) yield strictly(chunk);
  yield strictly();
}

function namedDecoder(encoding: string): Decoder {
  const decoder = decoderOf(encoding);
  if (!decoder) throw new Problem(415, message("formats.text.unknownCharset", { charset: quote(encoding) }));
  return decoder;
}

/** Decodes by the byte-order mark, else the declared charset, else as UTF-8. Bytes that do not fit are refused. */
export async function decodeText(input: Input, advice: Advice): Promise<AsyncIterable<string>> {
  const { marked, whole } = await markedEncoding(input);
  return decodeAll(whole, namedDecoder(marked ?? input.charset ?? "utf-8"), advice);
}

/** The sample may end inside a character. */
const startsAsUtf8 = (sample: Buffer, isCut: boolean): boolean =>
  (isCut ? [0, 1, 2, 3] : [0]).some((cut) => isUtf8(sample.subarray(0, sample.length - cut)));

/** Like `decodeText`, but a file that names no encoding may also be in a legacy one. It is noted in `detected`. */
export async function decodeFile(input: Input, detected: Table["detected"]): Promise<AsyncIterable<string>> {
  const advice = "saveAsUtf8";
  const { marked, whole } = await markedEncoding(input);
  const named = marked ?? input.charset;
  const decoder = namedDecoder(named ?? "utf-8");
  detected.encoding = decoder.encoding;
  if (named) return decodeAll(whole, decoder, advice);

  // ASCII is the same in all of them, so the choice waits for the first other byte.
  async function* text(): AsyncIterable<string> {
    const iterator = whole[Symbol.asyncIterator]();
    let [next, lastWord] = [await iterator.next(), ""];
    for (; !next.done && isAscii(next.value); next = await iterator.next()) {
      const ascii = Buffer.from(next.value).toString("latin1");
      lastWord = /[a-z]*$/i.exec((lastWord + ascii).slice(-40))?.[0] ?? "";
      yield ascii;
    }
    if (next.done) return;
    const first = next.value;
    async function* remainder(): AsyncIterable<Uint8Array> {
      yield first;
      yield* { [Symbol.asyncIterator]: () => iterator };
    }
    const { head, whole: rest } = await lookAhead(remainder(), (chunks) => sizeOf(chunks) >= EVIDENCE_BYTES);
    const sample = Buffer.concat([Buffer.from(lastWord), ...head]);
    if (!startsAsUtf8(sample, sizeOf(head) >= EVIDENCE_BYTES))
      Object.assign(
        detected,
        input.usual?.encoding ? { encoding: input.usual.encoding } : await detectCodePage(sample),
      );
    yield* decodeAll(rest, namedDecoder(detected.encoding ?? "utf-8"), advice);
  }
  return text();
}
