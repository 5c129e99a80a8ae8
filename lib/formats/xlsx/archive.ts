import type { Entry } from "yauzl";
import { messageOf, Problem } from "@/lib/messages/problem";
import { message, t } from "@/lib/messages/translate";
import { limits, MEGABYTE } from "@/lib/resources/values/limits";
import type { Input } from "../base/formatter";
import { refuseOtherFiles } from "../tables/signatures";
import { decodeText } from "../text/decode";

export interface Archive {
  has: (name: string) => boolean;
  /** Unpacked, in bytes. */
  sizeOf: (name: string) => number;
  /** A part that is missing is an error. */
  textOf: (name: string) => AsyncIterable<string>;
}

const MOST_PARTS = 10_000;

export const damaged = (cause: string): Problem =>
  new Problem(400, message("formats.xlsx.damaged", { cause: cause.replace(/\.$/, "") }));

const explained = (error: unknown): Problem => (error instanceof Problem ? error : damaged(messageOf(error)));

/** A zip is read from its end, so the packed file is held. Its parts are unpacked piece by piece. */
export async function openArchive({ bytes }: Input): Promise<Archive> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of bytes) chunks.push(chunk);
  const file = Buffer.concat(chunks.splice(0));
  refuseOtherFiles(file);
  const { default: yauzl } = await import("yauzl");
  const entries = new Map<string, Entry>();
  let unpacked = 0;
  try {
    // yauzl fails a part that unpacks to more than the size that it declares.
    const zip = await yauzl.fromBufferPromise(file, { validateEntrySizes: true });
    if (zip.entryCount > MOST_PARTS) throw damaged(t("formats.damage.tooManyParts"));
    for await (const entry of zip.eachEntry()) {
      entries.set(entry.fileName.toLowerCase(), entry);
      if ((unpacked += entry.uncompressedSize) > limits.unpackedBytes) {
        throw new Problem(
          413,
          message("formats.xlsx.unpacksTooLarge", { gigabytes: limits.unpackedBytes / MEGABYTE / 1024 }),
        );
      }
    }
    return {
      has: (name) => entries.has(name.toLowerCase()),
      sizeOf: (name) => entries.get(name.toLowerCase())?.uncompressedSize ?? 0,
      async *textOf(name) {
        try {
          const entry = entries.get(name.toLowerCase());
          if (!entry) throw damaged(t("formats.damage.missingPart", { part: name }));
          yield* await decodeText({ bytes: await zip.openReadStreamPromise(entry) }, "damagedWorkbook");
        } catch (error) {
          throw explained(error);
        }
      },
    };
  } catch (error) {
    throw explained(error);
  }
}
