import { MIMEType } from "node:util";
import { Problem } from "@/lib/messages/problem";
import { message, t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import type { Resource } from "@/lib/resources/model/resource";
import { installedFormatters, type Formatter, type Input, type Readable } from "./base/formatter";

export interface Label {
  contentType?: string | null;
  fileName?: string;
}

export const readersOf = (kind: keyof Readable, resource?: Resource): Formatter[] =>
  installedFormatters.filter(({ read, forPeopleOnly }) => read[kind] && (!forPeopleOnly || resource?.isPerson));

function parseMediaType(contentType: string | null | undefined): MIMEType | undefined {
  try {
    return new MIMEType(contentType ?? "");
  } catch {
    return undefined;
  }
}

function unreadable(candidates: Formatter[], { contentType, fileName }: Label): Problem {
  if (fileName) {
    const extensions = candidates.map((formatter) => `.${formatter.extension}`).join(", ");
    return new Problem(415, message("formats.type.unreadableFile", { name: quote(fileName), extensions }));
  }
  const types = candidates.flatMap(({ mediaTypes }) => mediaTypes).join(t("formats.type.or"));
  return new Problem(
    415,
    contentType
      ? message("formats.type.unreadable", { contentType: quote(contentType), types })
      : message("formats.type.missing", { types }),
  );
}

/** The reader of a body. A file's name decides before its type, since browsers on Windows call a CSV an Excel file. */
export function chooseReader<Kind extends keyof Readable>(
  kind: Kind,
  label: Label,
  resource?: Resource,
): (input: Input) => Promise<Readable[Kind]> {
  const candidates = readersOf(kind, resource);
  const mediaType = parseMediaType(label.contentType);
  const answeringTo = (name = ""): Formatter | undefined =>
    candidates.find(({ mediaTypes, extension, alsoReads = [] }) =>
      [...mediaTypes, `.${extension}`, ...(kind === "record" ? [] : alsoReads)].includes(name),
    );
  const chosen =
    answeringTo(/\.\w+$/.exec(label.fileName?.toLowerCase() ?? "")?.[0]) ?? answeringTo(mediaType?.essence);
  const read = chosen?.read[kind] as ((input: Input, resource?: Resource) => Promise<Readable[Kind]>) | undefined;
  if (!read) throw unreadable(candidates, label);
  return (input) =>
    read({ ...input, charset: input.charset ?? mediaType?.params.get("charset") ?? undefined }, resource);
}
