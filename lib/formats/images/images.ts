import type { default as Sharp, FormatEnum } from "sharp";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { titleOf } from "@/lib/resources/model/resource";
import type { Formatter, Input } from "../base/formatter";
import { initialsPicture } from "./initials-picture";
import { refuseCostlyPicture } from "./picture-limits";

const STORED_SIZE = 1_024;
const INITIALS_SIZE = 256;
/** Checked here, since the library would also open SVG and other formats that can refer to files. */
const SIGNATURES = /^(?:\xff\xd8\xff|\x89PNG|GIF8[79]a|RIFF[^]{4}WEBP)/;

/** At its usual effort, a large GIF takes many seconds. */
const OPTIONS: Partial<Record<keyof FormatEnum, object>> = { gif: { effort: 1 } };

async function loadSharp(): Promise<typeof Sharp> {
  const { default: sharp } = await import("sharp");
  // Its cache keeps each decoder alive, with all the memory that the picture took.
  sharp.cache(false);
  return sharp;
}

/** Turns the picture upright, and keeps nothing of it but its pixels: no place, no camera, no time. */
async function readPhoto({ bytes, withPictureShare = (work) => work() }: Input): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of bytes) chunks.push(chunk);
  const file = Buffer.concat(chunks);
  if (!SIGNATURES.test(file.toString("latin1", 0, 12))) {
    throw new Problem(400, message("formats.picture.unknownType"));
  }
  const damaged = (): never => {
    throw new Problem(400, message("formats.picture.damaged"));
  };
  const sharp = await loadSharp();
  const picture = sharp(file, { limitInputPixels: false, failOn: "error" });
  refuseCostlyPicture(await picture.metadata().catch(damaged), file);
  return withPictureShare(() =>
    picture
      .autoOrient()
      .resize(STORED_SIZE, STORED_SIZE, { fit: "inside", withoutEnlargement: true })
      .flatten({ background: "white" })
      .jpeg({ quality: 88 })
      .toBuffer()
      .catch(damaged),
  );
}

const imageFormatter = (format: keyof FormatEnum, extension: string = format): Formatter => ({
  mediaTypes: [`image/${format}`],
  extension,
  isBinary: true,
  forPeopleOnly: true,
  forReadsOnly: true,
  read: { photo: readPhoto },
  write: {
    async record({ resource, record, size }, { photoOf, fonts, withPictureShare }) {
      const [sharp, photo] = await Promise.all([loadSharp(), photoOf(record)]);
      if (photo && !size && format === "jpeg") return photo;
      const source =
        photo ?? Buffer.from(await initialsPicture(titleOf(resource, record), size ?? INITIALS_SIZE, fonts));
      const convert = (): Promise<Buffer> =>
        sharp(source).resize(size, size).toFormat(format, OPTIONS[format]).toBuffer();
      return (size ?? (photo ? STORED_SIZE : INITIALS_SIZE)) > INITIALS_SIZE ? withPictureShare(convert) : convert();
    },
  },
});

export const images = [
  imageFormatter("jpeg", "jpg"),
  imageFormatter("png"),
  imageFormatter("webp"),
  imageFormatter("gif"),
];
