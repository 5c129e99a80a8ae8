import type { MessageKey } from "@/lib/messages/translate";
import { declareField } from "../model/declare";
import { isTyped, type Field } from "../model/field";
import type { Resource } from "../model/resource";

const PARTICLES = /^(?:van|von|vom|zu|zur|der|den|ter|ten|de|del|della|di|da|das|dos|du|la|le|el|al|bin|ibn|st\.?)$/i;
const SUFFIX = /^(?:jr\.?|sr\.?|ii|iii|iv|ph\.?d\.?|m\.?d\.?|mba|msc|bsc|cpa|esq\.?|rn)$/i;
const FAMILY_FIRST =
  /^(?:nom|apellidos?|name|nachname|last|surname|family)\b.*(?:pr[eé]nom|nombre|vorname|first|given)/i;

/**
 * `Ada Byron` or `Byron, Ada` as first and last name. The last name takes its particles and a suffix: `van Dyke Jr.`
 * A `header` such as `Nom et prénom` says that the last name comes first.
 */
export function splitName(name: string, header = ""): [first: string, last: string] {
  const [before = "", ...after] = name.split(",").map((part) => part.trim());
  if (after[0] && !SUFFIX.test(after[0])) return [after.join(", "), before];
  const words = name.trim().split(/\s+/);
  if (FAMILY_FIRST.test(header))
    return [words.slice(1).at(-1) ?? "", words.slice(0, Math.max(1, words.length - 1)).join(" ")];
  let start = words.length - (words.length > 2 && SUFFIX.test(words.at(-1) ?? "") ? 2 : 1);
  while (start > 1 && PARTICLES.test(words[start - 1] ?? "")) start--;
  return [words.slice(0, start).join(" "), words.slice(start).join(" ")];
}

/** The whole names that a text may stand for: `Byron, Ada` is also `Ada Byron`. */
export const readingsOfName = (text: string): string[] =>
  text.includes(",") ? [text, splitName(text).join(" ")] : [text];

// prettier-ignore
export const NAME_HEADERS = {
  first: ["Given name", "Forename", "First", "Vorname", "Prénom", "Nombre de pila"],
  last: ["Surname", "Family name", "Last", "Nachname", "Familienname", "Nom de famille", "Apellido", "Apellidos"],
  /** Beside a column for one part of the name, these mean the other part. */
  plain: ["Name", "Nom", "Nombre"],
  full: ["Full name", "Display name", "Employee name", "Employee", "Vollständiger Name", "Mitarbeiter", "Nom complet", "Nom et prénom",
    "Nombre completo", "Nombre y apellidos", "Name, Vorname", "Nachname, Vorname", "Last name, First name"],
};

const part = (name: string, label: MessageKey, aliases: string[]): Field =>
  declareField({ name, label, type: "text", aliases });

export const fullName = part("name", "records.nameParts.full", [...NAME_HEADERS.full, ...NAME_HEADERS.plain]);
const NAME_PARTS = [
  part("firstName", "records.nameParts.first", NAME_HEADERS.first),
  part("lastName", "records.nameParts.last", NAME_HEADERS.last),
];

/** A file may have one name column where a resource has two, or two where it has one. */
export const otherNameFields = ({ isPerson, title }: Resource): Field[] =>
  isPerson ? (title.length > 1 ? [fullName] : NAME_PARTS) : [];

/** What a file's column can be taken for. */
export const importFields = (resource: Resource): Field[] => [
  ...resource.fields.filter(isTyped),
  ...otherNameFields(resource),
];
