import { pipeline } from "node:stream/promises";
import busboy from "busboy";
import type { Input } from "@/lib/formats/base/formatter";
import { chooseReader } from "@/lib/formats/choose-reader";
import { inSmallChunks } from "@/lib/formats/text/decode";
import { fieldProblem, Problem } from "@/lib/messages/problem";
import { message, t } from "@/lib/messages/translate";
import type { Resource } from "@/lib/resources/model/resource";
import { limits } from "@/lib/resources/values/limits";
import { withPictureShare } from "../platform/fair-share/caller";
import { limitedBytes, tooLarge } from "./body";

interface Part {
  name: string;
  chunks: Uint8Array[];
}

const MOST_BYTES = { record: limits.recordBytes, photo: limits.photoBytes };
const CHUNK_BYTES = 65_536;

const notTheForm = (): Problem => new Problem(400, message("http.invalidPhotoForm"));

/** It stops at the third, which is one too many. */
async function partsOf(request: Request): Promise<Part[]> {
  const parts: Part[] = [];
  const headers = { "content-type": request.headers.get("content-type") ?? "" };
  const form = busboy({ headers, limits: { parts: 3, fieldSize: limits.recordBytes + 1 } });
  form.on("field", (name, text) => parts.push({ name, chunks: [Buffer.from(text)] }));
  form.on("file", (name, file) => {
    const chunks: Uint8Array[] = [];
    parts.push({ name, chunks });
    // Its error is the form's too.
    file.on("data", (chunk: Buffer) => chunks.push(chunk)).on("error", () => undefined);
  });
  await pipeline(limitedBytes(request, limits.recordBytes + limits.photoBytes), form);
  return parts;
}

/** A new record and its photo, from the two parts of a form. What is wrong with the photo is said under `errors.photo`. */
export async function readPhotoForm(request: Request, resource: Resource): Promise<{ input: unknown; jpeg?: Buffer }> {
  const parts = await partsOf(request).catch((error: unknown) => {
    throw error instanceof Problem ? error : notTheForm();
  });
  const [record, photo] = ["record", "photo"].map((name) => parts.find((part) => part.name === name));
  if (!record || parts.length > (photo ? 2 : 1)) throw notTheForm();

  async function* bytesOf({ chunks }: Part, name: keyof typeof MOST_BYTES): Input["bytes"] {
    if (chunks.reduce((sum, { length }) => sum + length, 0) > MOST_BYTES[name])
      throw tooLarge(t(`http.parts.${name}`), MOST_BYTES[name]);
    yield* inSmallChunks(chunks, CHUNK_BYTES);
  }
  const readRecord = chooseReader("record", { contentType: "application/json" }, resource);
  const input = await readRecord({ bytes: bytesOf(record, "record"), mostValues: limits.recordValues });
  // A form sends an empty part for a file that nobody chose.
  if (!photo?.chunks.some(({ length }) => length > 0)) return { input };
  // Every picture has the same reader, which goes by the bytes.
  const readPhoto = chooseReader("photo", { contentType: "image/jpeg" }, resource);
  const jpeg = await readPhoto({ bytes: bytesOf(photo, "photo"), withPictureShare }).catch((error: unknown) => {
    const isItsFault = error instanceof Problem && [400, 413, 422].includes(error.status);
    throw isItsFault ? fieldProblem(error.status, [["photo", error.detail]]) : error;
  });
  return { input, jpeg };
}
