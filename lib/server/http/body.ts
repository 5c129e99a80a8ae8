import { once } from "node:events";
import { Readable as NodeReadable } from "node:stream";
import busboy from "busboy";
import type { Input, Readable, Table } from "@/lib/formats/base/formatter";
import { chooseReader, type Label } from "@/lib/formats/choose-reader";
import { readFile } from "@/lib/formats/read-file";
import { Problem } from "@/lib/messages/problem";
import { message, t } from "@/lib/messages/translate";
import type { Resource } from "@/lib/resources/model/resource";
import { limits, MEGABYTE } from "@/lib/resources/values/limits";
import { currentWork, reserveMemory, withPictureShare } from "../platform/fair-share/caller";
import { heap } from "../platform/fair-share/heap";

export const tooLarge = (what: string, limit: number): Problem =>
  new Problem(
    413,
    message("http.tooLarge", {
      what,
      ...(limit < MEGABYTE ? { size: limit / 1024, unit: "kB" } : { size: limit / MEGABYTE, unit: "MB" }),
    }),
  );

/** Up to this much is read without asking whether there is room. Nobody needs more before signing in. */
const SMALL = 64 * 1024;
/** What has been parsed takes several times the room of its text. */
const GROWTH = 8;

/** The body's bytes. One past the limit is refused by its declared length, or else as soon as it gets there. */
export async function* limitedBytes(request: Request, most: number): AsyncIterable<Uint8Array> {
  const limit = currentWork().caller?.isAnonymous ? SMALL : most;
  const declared = Number(request.headers.get("content-length"));
  if (declared > limit) throw tooLarge(t("http.parts.body"), limit);
  let size = 0;
  // Cancelling would close the connection before the client has read the refusal.
  for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
    const wasSmall = size <= SMALL;
    if ((size += chunk.length) > limit) throw tooLarge(t("http.parts.body"), limit);
    if (wasSmall && size > SMALL) await reserveMemory(GROWTH * (declared || limit));
    const refusal = heap.refusalOf(GROWTH * size, 0);
    if (refusal) throw refusal;
    yield chunk;
  }
}

export async function wholeBody(request: Request, limit: number): Promise<Buffer<ArrayBuffer>> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of limitedBytes(request, limit)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

export function readBody<Kind extends keyof Readable>(
  kind: Kind,
  request: Request,
  limit: number,
  resource?: Resource,
): Promise<Readable[Kind]> {
  const read = chooseReader(kind, { contentType: request.headers.get("content-type") }, resource);
  const mostValues = limit > limits.recordBytes ? limits.bulkValues : limits.recordValues;
  return read({ bytes: limitedBytes(request, limit), mostValues, withPictureShare });
}

const asFormProblem = (error: unknown): Problem =>
  error instanceof Problem ? error : new Problem(400, message("http.invalidForm"));

async function filePart(bytes: Input["bytes"], contentType: string): Promise<{ label: Label; bytes: Input["bytes"] }> {
  const form = busboy({ headers: { "content-type": contentType }, defParamCharset: "utf8", limits: { fields: 0 } });
  const found = new Promise<{ label: Label; file: NodeReadable }>((resolve) => {
    form.on("file", (name, file, { filename, mimeType }) => {
      // Its error is the form's too, and is raised where the file is read.
      file.on("error", () => undefined);
      if (name === "file") resolve({ label: { fileName: filename, contentType: mimeType }, file });
      else file.resume();
    });
  });
  const ended = once(form, "close").then(() => Promise.reject(new Problem(400, message("http.noFilePart"))));
  NodeReadable.from(bytes)
    .on("error", (error) => form.destroy(error))
    .pipe(form.on("error", () => undefined));
  const { label, file } = await Promise.race([found, ended]);
  async function* content(): AsyncIterable<Uint8Array> {
    try {
      yield* file as AsyncIterable<Buffer>;
    } catch (error) {
      throw asFormProblem(error);
    }
  }
  return { label, bytes: content() };
}

/** A small workbook may unpack to any size. */
async function* withRoomToUnpack(bytes: Input["bytes"]): Input["bytes"] {
  let start = "";
  for await (const chunk of bytes) {
    if (start.length < 2 && (start += String.fromCharCode(...chunk.subarray(0, 2))).startsWith("PK"))
      await reserveMemory();
    yield chunk;
  }
}

/** An uploaded file, read as it arrives: the body itself, or the part `file` of a form. */
export async function readUploaded(request: Request, resource: Resource, how: Omit<Input, "bytes">): Promise<Table> {
  const contentType = request.headers.get("content-type") ?? "";
  const body = limitedBytes(request, limits.importBytes);
  const { label, bytes } = /^multipart\/form-data/i.test(contentType)
    ? await filePart(body, contentType).catch((error: unknown) => Promise.reject(asFormProblem(error)))
    : { label: { contentType }, bytes: body };
  return readFile(label, { ...how, bytes: withRoomToUnpack(bytes) }, resource);
}
