import type { Readable, Table } from "@/lib/formats/formatter";
import { chooseReader } from "@/lib/formats/choose-reader";
import { limits, MEGABYTE } from "@/lib/resources/limits";
import { Problem } from "@/lib/resources/problem";
import type { Resource } from "@/lib/resources/resource";

export const tooLarge = (what: string, limit: number): Problem =>
  new Problem(413, `${what} is larger than the limit of ${limit / MEGABYTE} MB.`);

/** The body's bytes. One past the limit is refused by its declared length, or else as soon as it gets there. */
export async function* limitedBytes(request: Request, limit: number): AsyncIterable<Uint8Array> {
  if (Number(request.headers.get("content-length")) > limit) throw tooLarge("The body", limit);
  let size = 0;
  // Cancelling would close the connection before the client has read the refusal.
  for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
    if ((size += chunk.length) > limit) throw tooLarge("The body", limit);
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
  return read({ bytes: limitedBytes(request, limit) });
}

async function filePart(request: Request, contentType: string): Promise<File> {
  const body = await wholeBody(request, limits.importBytes);
  const form = await new Response(body, { headers: { "content-type": contentType } }).formData().catch(() => {
    throw new Problem(400, "The body is not a valid multipart form.");
  });
  const file = form.get("file");
  if (file instanceof File) return file;
  throw new Problem(400, "The form has no part named “file” that holds a file.");
}

/** An uploaded file: the body itself, or the part `file` of a form. */
export async function readUpload(request: Request, resource: Resource): Promise<Table> {
  const contentType = request.headers.get("content-type") ?? "";
  if (!/^multipart\/form-data/i.test(contentType)) {
    return readBody("table", request, limits.importBytes, resource);
  }
  const file = await filePart(request, contentType);
  return chooseReader("table", { contentType: file.type, fileName: file.name }, resource)({ bytes: file.stream() });
}
