import Negotiator from "negotiator";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import type { Resource } from "@/lib/resources/model/resource";
import {
  installedFormatters,
  type Formatter,
  type Negotiation,
  type Output,
  type Writable,
  type WriterContext,
} from "./base/formatter";

export interface Writer<Kind extends keyof Writable> {
  formatter: Formatter;
  mediaType: string;
  write: (value: Writable[Kind], writerContext: WriterContext) => Output;
}

type Offer = Pick<Writer<never>, "formatter" | "mediaType">;

const EXTENSION_ALIASES: Record<string, string> = { jpeg: "jpg" };

export const writersOf = (kind: keyof Writable, resource?: Resource, isWrite = false): Formatter[] =>
  installedFormatters.filter(
    ({ write, forPeopleOnly, forReadsOnly }) =>
      write[kind] && (!forPeopleOnly || resource?.isPerson) && !(forReadsOnly && isWrite),
  );

/** A range with a parameter matches only a type that has it, so each offer is made with all of its own. */
const spelledOut = ({ formatter, mediaType }: Offer): string =>
  [mediaType, !formatter.isBinary && "charset=utf-8", formatter.parameters].filter(Boolean).join("; ");

function choose(offers: Offer[], { accept, extension }: Negotiation): Offer | undefined {
  const asked = extension?.toLowerCase();
  if (asked) return offers.find(({ formatter }) => formatter.extension === (EXTENSION_ALIASES[asked] ?? asked));
  const negotiator = new Negotiator({ headers: { accept: accept?.trim() || "*/*" } });
  // A browser's address bar asks for HTML, then XML. Someone looking at the API there wants the default.
  if (negotiator.mediaTypes().some((type) => type.toLowerCase() === "text/html")) return offers[0];
  const best = negotiator.mediaType(offers.map(spelledOut));
  return offers.find((offer) => spelledOut(offer) === best);
}

/** The format of the answer: by the URL's extension if it has one, else by `Accept`. */
export function chooseWriter<Kind extends keyof Writable>(
  kind: Kind,
  negotiation: Negotiation,
  resource?: Resource,
): Writer<Kind> {
  const offers = writersOf(kind, resource, negotiation.isWrite).flatMap((formatter) =>
    formatter.mediaTypes.map((mediaType) => ({ formatter, mediaType })),
  );
  const { formatter, mediaType = "" } = choose(offers, negotiation) ?? {};
  const write = formatter?.write[kind];
  if (write) return { formatter, write, mediaType: formatter.isBinary ? mediaType : `${mediaType}; charset=utf-8` };
  const available = offers.map((offer) => offer.mediaType);
  throw new Problem(406, message("formats.type.notAcceptable", { types: available.join(", ") }), { available });
}

/** A problem is never refused: where the format asked for has none, it is written in the default one. */
export function chooseProblemWriter({ accept, extension, problemKind }: Negotiation): Writer<"problem"> {
  // Every kind of problem is written from the same document.
  const kind = (problemKind ?? "problem") as "problem";
  const offers = writersOf(kind).flatMap((formatter) =>
    [...formatter.mediaTypes, formatter.problemType ?? []].flat().map((mediaType) => ({ formatter, mediaType })),
  );
  const chosen = (extension ? choose(offers, { extension }) : undefined) ?? choose(offers, { accept });
  const writer = chooseWriter(kind, { extension: chosen?.formatter.extension });
  return { ...writer, mediaType: writer.formatter.problemType ?? writer.mediaType };
}

export function requireRoomFor(rows: number, { extension, mostRows = Infinity }: Formatter): void {
  if (rows <= mostRows) return;

  throw new Problem(
    413,
    message("formats.type.tooManyRows", { format: extension.toUpperCase(), limit: mostRows, rows }),
  );
}
