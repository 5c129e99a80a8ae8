import type { Entry } from "yauzl";
import { messageOf, Problem } from "@/lib/messages/problem";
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
  new Problem(
    400,
    `The file is not a readable .xlsx workbook: ${cause.replace(/\.$/, "")}. Open it, and save it as .xlsx again.`,
  );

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
    if (zip.entryCount > MOST_PARTS) throw damaged("it has too many parts");
    for await (const entry of zip.eachEntry()) {
      entries.set(entry.fileName.toLowerCase(), entry);
      if ((unpacked += entry.uncompressedSize) > limits.unpackedBytes) {
        throw new Problem(
          413,
          `The workbook unpacks to more than the limit of ${limits.unpackedBytes / MEGABYTE / 1024} GB.`,
        );
      }
    }
    return {
      has: (name) => entries.has(name.toLowerCase()),
      sizeOf: (name) => entries.get(name.toLowerCase())?.uncompressedSize ?? 0,
      async *textOf(name) {
        try {
          const entry = entries.get(name.toLowerCase());
          if (!entry) throw damaged(`it has no part ${name}`);
          yield* await decodeText({ bytes: await zip.openReadStreamPromise(entry) }, "The workbook is damaged.");
        } catch (error) {
          throw explained(error);
        }
      },
    };
  } catch (error) {
    throw explained(error);
  }
}
