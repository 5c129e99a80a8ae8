// A small file can stand for a picture that takes gigabytes or minutes to decode. Its header tells beforehand.
import type { Metadata } from "sharp";
import { Problem } from "@/lib/messages/problem";
import { message, type Message } from "@/lib/messages/translate";
import { limits, MEGABYTE } from "@/lib/resources/values/limits";

/** Encoders write about ten. The decoder goes over the whole picture for each. */
const MOST_SCANS = 100;
const START_OF_SCAN = Buffer.from([0xff, 0xda, 0x00]);

/** The bytes for each pixel that the decoder holds at once. It is 0 for what is shrunk while it is read. */
function bytesPerPixel({ format, isProgressive, channels, depth, chromaSubsampling, hasAlpha }: Metadata): number {
  if (format === "gif") return 6;
  if (format === "webp") return hasAlpha ? 5 : 4;
  if (!isProgressive) return 0;
  if (format === "png") return channels * (depth === "ushort" ? 2 : 1);
  // Two bytes for each coefficient. The library says 4:2:0 of any picture with fewer samples of colour.
  return 2 * (channels === 3 && chromaSubsampling === "4:2:0" ? 2 : channels);
}

function hasTooManyScans(file: Buffer): boolean {
  let at = 0;
  for (let scans = 0; scans <= MOST_SCANS && at >= 0; scans++) at = file.indexOf(START_OF_SCAN, at + 1);
  return at >= 0;
}

export function refuseCostlyPicture(metadata: Metadata, file: Buffer): void {
  const { width, height, format, isProgressive } = metadata;
  const refuse = (detail: Message): never => {
    throw new Problem(413, detail);
  };
  if (width * height > limits.photoPixels)
    refuse(message("formats.picture.tooManyPixels", { megapixels: limits.photoPixels / 1e6 }));
  if (Math.max(width, height) > limits.photoSide)
    refuse(message("formats.picture.sideTooLong", { limit: limits.photoSide }));
  if (format === "jpeg" && isProgressive && hasTooManyScans(file))
    refuse(message("formats.picture.tooManyScans", { limit: MOST_SCANS }));
  if (width * height * bytesPerPixel(metadata) > limits.photoMemory) {
    throw new Problem(413, message("formats.picture.tooCostly", { megabytes: limits.photoMemory / MEGABYTE }));
  }
}
