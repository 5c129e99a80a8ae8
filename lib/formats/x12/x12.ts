import { isUtf8 } from "node:buffer";
import { buffer } from "node:stream/consumers";
import iconv from "iconv-lite";
import type { Formatter } from "../formatter";

/** X12 names no encoding. What has no byte-order mark and is not UTF-8 is taken for Windows-1252. */
export function decodeX12(bytes: Buffer): string {
  const isWide = /^(?:\xff\xfe|\xfe\xff|I\0|\0I)/.test(bytes.toString("latin1", 0, 2));
  return iconv
    .decode(bytes, isWide ? "utf-16" : isUtf8(bytes) ? "utf-8" : "windows-1252")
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
