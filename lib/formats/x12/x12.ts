import { isUtf8 } from "node:buffer";
import { buffer } from "node:stream/consumers";
import iconv from "iconv-lite";
import { yieldIfDue } from "@/lib/yielding";
import type { Formatter } from "../base/formatter";
import { inSmallChunks } from "../text/decode";

async function* decoded(bytes: Buffer, encoding: iconv.Encoding): AsyncIterable<string> {
  const decoder = iconv.getDecoder(encoding);
  for await (const chunk of inSmallChunks([bytes])) yield decoder.write(Buffer.from(chunk));
  yield decoder.end() ?? "";
}

/** One damaged byte must not spoil every accent. Windows-1252 hardly ever has a valid sequence. */
async function isMostlyUtf8(bytes: Buffer): Promise<boolean> {
  if (isUtf8(bytes)) return true;
  let balance = 0;
  for await (const piece of decoded(bytes, "utf-8"))
    for (const [unit] of piece.matchAll(/\P{ASCII}/gu)) balance += unit === "\ufffd" ? -1 : 1;
  return balance > 0;
}

/** X12 names no encoding. What has no byte-order mark and is not UTF-8 is taken for Windows-1252. */
export async function decodeX12(bytes: Buffer): Promise<string> {
  const isWide = /^(?:\xff\xfe|\xfe\xff|I\0|\0I)/.test(bytes.toString("latin1", 0, 2));
  const pieces: string[] = [];
  for await (const piece of decoded(bytes, isWide ? "utf-16" : (await isMostlyUtf8(bytes)) ? "utf-8" : "windows-1252"))
    pieces.push(piece.replace(/\0+/g, ""));
  const text = pieces.splice(0).join("");
  await yieldIfDue();
  return text.toWellFormed();
}

declare module "../base/formatter" {
  interface Readable {
    x12: Buffer;
  }
}

/** A file is kept byte for byte, so reading it leaves it as it is. */
export const x12: Formatter = {
  mediaTypes: ["application/edi-x12"],
  extension: "edi",
  alsoReads: ["text/plain", "application/octet-stream"],
  read: { x12: ({ bytes }) => buffer(bytes) },
  write: {},
};
