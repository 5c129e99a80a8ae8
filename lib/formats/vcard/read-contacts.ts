import { splitName } from "@/lib/resources/headers/personal-names";
import { displayKey, isCalled } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";
import type { Input, Table } from "../base/formatter";
import type { KeyedRecord } from "../tables/keyed-table";
import type { Member } from "../tables/typed-record";
import { parseCards, type Property } from "./parse-cards";
import { OWN_PROPERTY } from "./write-card";

const READ = ["FN", "N", "ORG", "TITLE", "EMAIL", "TEL", "BDAY", "NOTE", "ADR"];
const ABOUT_THE_CARD = ["VERSION", "PRODID", "REV", "UID", "X-ABLABEL", "X-ABUID", "X-ABADR"];

const unescape = (value: string): string =>
  value.replace(/\\([\\,;:nN"])/g, (_, escaped: string) => (escaped.toLowerCase() === "n" ? "\n" : escaped));

/** No value has more parts than an address, with its seven. */
function partsOf(value = ""): string[] {
  const parts: string[] = [];
  for (let start = 0, at = 0; at <= value.length && parts.length < 7; at++) {
    if (value[at] === "\\" && at + 1 < value.length) at++;
    else if (at === value.length || value[at] === ";") {
      parts.push(unescape(value.slice(start, at)));
      start = at + 1;
    }
  }
  return parts;
}

/** Of several, the one marked as preferred, else the first that is not private. */
function chosen(card: Property[], name: string): Property | undefined {
  const all = card.filter((property) => property.name === name && property.value.trim() !== "");
  return (
    all.find(({ parameters }) => /[;=,"]PREF\b/i.test(parameters)) ??
    all.find(({ parameters }) => !/\bHOME\b/i.test(parameters)) ??
    all[0]
  );
}

function namesIn(card: Property[]): Record<string, string | undefined> {
  const formatted = unescape(chosen(card, "FN")?.value ?? "");
  const [family = "", given = ""] = partsOf(chosen(card, "N")?.value);
  const [firstName, lastName] =
    (family && given) || (formatted === (given || family) && !formatted.includes(" "))
      ? [given, family]
      : splitName(formatted || family || given);
  // The formatted name may have titles and middle names. One without a space is in an order of its own.
  return {
    firstName,
    lastName,
    name: family && given && !/^\S+$/.test(formatted) ? `${given} ${family}` : formatted || family || given,
  };
}

function fieldsIn(card: Property[]): Record<string, string | undefined> {
  const text = (name: string): string => unescape(chosen(card, name)?.value ?? "");
  const [company, department] = partsOf(chosen(card, "ORG")?.value);
  const birthday = text("BDAY");
  return {
    ...namesIn(card),
    company,
    department,
    designation: text("TITLE"),
    emailAddress: text("EMAIL").replace(/^mailto:/i, ""),
    phone: text("TEL").replace(/^tel:/i, ""),
    // Apple writes a birthday without a year as one in 1604.
    birthDate: birthday.replace(/^1604-/, "--").replace(/^(\d{4})-?(\d\d)-?(\d\d)(?:T.*)?$/, "$1-$2-$3"),
    location: partsOf(chosen(card, "ADR")?.value)[3],
    notes: text("NOTE"),
  };
}

function membersOf(card: Property[], resource: Resource, knownOnly: boolean): Member[] {
  const members: Member[] = [];
  const fields = fieldsIn(card);
  for (const [name, text] of Object.entries(fields)) {
    const isName = ["name", "firstName", "lastName"].includes(name);
    // An import is told which part someone with one name lacks.
    const isLacking = isName && !knownOnly && !!fields.name;
    if ((text || isLacking) && (!isName || resource.title.includes(name))) members.push([name, text]);
  }
  const leftOut = new Set<string>(partsOf(chosen(card, "N")?.value)[2] ? ["vCard middle name"] : []);
  const taken = new Set(READ.map((name) => chosen(card, name)));
  for (const property of card) {
    const { name, parameters, value } = property;
    const own = name === OWN_PROPERTY && /NAME="?([\w.-]+)/i.exec(parameters)?.[1];
    if (own) members.push([own, unescape(value)]);
    else if (!READ.includes(name) && !ABOUT_THE_CARD.includes(name)) leftOut.add(`vCard ${name}`);
    else if (READ.includes(name) && value.trim() && !taken.has(property)) leftOut.add(`vCard further ${name}`);
  }
  // Those that no field takes become columns too, so that the report names them.
  if (!knownOnly) return [...members, ...Array.from(leftOut, (name): Member => [name, "…"])];
  return members.filter(
    ([name, text]) =>
      !(name === "birthDate" && String(text).startsWith("--")) &&
      resource.fields.some((f) => isCalled(f, name) && f.name === displayKey(f)),
  );
}

/** `knownOnly` leaves out what is no field, and references, which a card has only by name. */
export async function contactsIn(
  input: Input,
  resource: Resource,
  detected: Table["detected"],
  { knownOnly = false } = {},
): Promise<AsyncIterable<KeyedRecord>> {
  const cards = await parseCards(input, detected);
  async function* contacts(): AsyncIterable<KeyedRecord> {
    let number = 0;
    for await (const card of cards) yield { number: ++number, members: membersOf(card, resource, knownOnly) };
  }
  return contacts();
}
