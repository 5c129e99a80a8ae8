// A backup is gzipped text: a line of JSON for the header, then for each table such a line, its rows in PostgreSQL's COPY
// format and a line `\.`, and last a line of JSON with the sequences. gzip's own checksum covers all of it.
import { createReadStream } from "node:fs";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import * as z from "zod";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";

export const FORMAT = { format: "muster-backup", version: 1 } as const;
export const END_OF_TABLE = "\\.\n";

const header = z.object({
  format: z.literal(FORMAT.format),
  version: z.int(),
  createdAt: z.string(),
  migrations: z.array(z.string()),
});
const table = z.object({ table: z.string(), columns: z.array(z.string()) });
const trailer = z.object({ sequences: z.record(z.string(), z.number()) });
const directive = z.union([header, table, trailer]);

export type Header = z.infer<typeof header>;
export type TableStart = z.infer<typeof table>;

/** `rows` holds whole lines. */
export type Piece = z.infer<typeof directive> | { rows: Buffer } | { isEndOfTable: true };

const LONGEST_DIRECTIVE = 1_000_000;

async function* piecesOf(bytes: AsyncIterable<Buffer>): AsyncIterable<Piece> {
  let [rest, isInTable] = [Buffer.alloc(0) as Buffer, false];
  for await (const chunk of bytes) {
    rest = Buffer.concat([rest, chunk]);
    for (let lineEnd = rest.indexOf("\n"); lineEnd >= 0; lineEnd = rest.indexOf("\n")) {
      if (isInTable && rest.toString("latin1", 0, END_OF_TABLE.length) !== END_OF_TABLE) {
        const end = rest.indexOf(`\n${END_OF_TABLE}`);
        lineEnd = end >= 0 ? end : rest.lastIndexOf("\n");
        yield { rows: rest.subarray(0, lineEnd + 1) };
      } else {
        const piece: Piece = isInTable
          ? { isEndOfTable: true }
          : directive.parse(JSON.parse(rest.toString("utf8", 0, lineEnd)));
        isInTable = "table" in piece;
        yield piece;
      }
      rest = rest.subarray(lineEnd + 1);
    }
    if (!isInTable && rest.length > LONGEST_DIRECTIVE) throw new SyntaxError("A line is too long.");
  }
}

export async function* readBackup(file: string): AsyncIterable<Piece> {
  let last: Piece | undefined;
  try {
    // The loop receives any error, since the pipeline destroys its last stream with it.
    for await (const piece of piecesOf(
      pipeline(createReadStream(file), createGunzip({ chunkSize: 262_144 }), () => undefined),
    )) {
      if (!last && !("format" in piece)) break;
      yield (last = piece);
    }
  } catch (error) {
    if (last)
      throw new Error(
        t("platform.backup.damaged", {
          file,
          cause:
            error instanceof z.ZodError || error instanceof SyntaxError
              ? t("platform.backup.unreadableLine")
              : messageOf(error),
        }),
        { cause: error },
      );
  }
  if (!last) throw new Error(t("platform.backup.damagedStart", { file }));
  if (!("sequences" in last)) throw new Error(t("platform.backup.cutOff", { file }));
}

/** Reads the whole file, and gives its header if all of it is there. */
export async function checkBackup(file: string): Promise<Header> {
  let found: Header | undefined;
  for await (const piece of readBackup(file)) {
    if (!("format" in piece)) continue;
    if (piece.version > FORMAT.version) throw new Error(t("platform.backup.newerFormat", { file }));
    found = piece;
  }
  if (!found) throw new Error(t("platform.backup.foreign", { file }));
  return found;
}
