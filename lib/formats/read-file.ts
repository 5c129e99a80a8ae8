import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import type { Resource } from "@/lib/resources/model/resource";
import type { Input, Table } from "./base/formatter";
import { chooseReader, readersOf, type Label } from "./choose-reader";
import { refuseOtherFiles, SIGNATURE_LENGTH, startOf } from "./tables/signatures";
import { lookAhead, sizeOf } from "./text/decode";

/** Labels that say nothing about what is inside. */
const VAGUE = /^(?:application\/(?:octet-stream|vnd\.ms-excel)|text\/plain)\b/i;

/** Reads a file to import. Names and types are often wrong, so how it starts counts first. */
export async function readFile(label: Label, input: Input, resource: Resource): Promise<Table> {
  const { head, whole } = await lookAhead(input.bytes, (chunks) => sizeOf(chunks) >= SIGNATURE_LENGTH);
  const start = Buffer.concat(head, Math.min(sizeOf(head), SIGNATURE_LENGTH));
  if (start.length === 0) throw new Problem(422, message("formats.file.empty"));
  refuseOtherFiles(start);
  const text = startOf(start)
    .replace(/^\xef\xbb\xbf/, "")
    .trimStart();
  const recognised = readersOf("table", resource).find(({ signature }) => signature?.test(text));
  const isVague = label.fileName ? /\.xls$/i.test(label.fileName) : VAGUE.test(label.contentType ?? "");
  const fileName = recognised ? `.${recognised.extension}` : isVague ? ".csv" : label.fileName;
  return chooseReader("table", { ...label, fileName }, resource)({ ...input, bytes: whole });
}
