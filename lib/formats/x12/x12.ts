import { isUtf8 } from "node:buffer";
import { buffer } from "node:stream/consumers";
import iconv from "iconv-lite";
import type { Formatter } from "../formatter";

/** One damaged byte must not spoil every accent. Windows-1252 hardly ever has a valid sequence. */
function isMostlyUtf8(bytes: Buffer): boolean {
  if (isUtf8(bytes)) return true;
  let balance = 0;
  for (const [unit] of bytes.toString().matchAll(/\P{ASCII}/gu)) balance += unit === "\ufffd" ? -1 : 1;
  return balance > 0;
}

/** X12 names no encoding. What has no byte-order mark and is not UTF-8 is taken for Windows-1252. */
export function decodeX12(bytes: Buffer): string {
  const isWide = /^(?:\xff\xfe|\xfe\xff|I\0|\0I)/.test(bytes.toString("latin1", 0, 2));
  return iconv
    .decode(bytes, isWide ? "utf-16" : isMostlyUtf8(bytes) ? "utf-8" : "windows-1252")
    .replaceAll("\0", "")
    .toWellFormed();
}

/** A file is kept byte for byte, so reading it leaves it as it is. */
export const x12: Formatter = {
  mediaTypes: ["application/edi-x12"],
  extension: "edi",
  alsoReads: ["text/plain", "application/octet-stream"],
  read: { x12: ({ bytes }) => buffer(bytes) },
  write: {},
};
