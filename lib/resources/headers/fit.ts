// How well a header fits a field. A field's own name or label fits best. Its aliases are compared by meaning, so each
// stands for its translations, abbreviations and word orders, and may come with words that change nothing.
import { isReference, isTyped, type Field } from "../model/field";
import { LONGEST_HEADER, rankFor, simplify } from "../model/field-names";
import type { Resource } from "../model/resource";
import { meaningOf, says, type Meaning } from "./meaning";

const terms = (list: string): string[] => list.split(" ");

const HARMLESS = terms("employee user legal primary current work required value information");
const NAMING = terms("name description label");
const KEYS = terms("id number code external email address login dn user position");
const NAME_PARTS = terms("name fullname display firstname lastname first last particle middlename suffix");

const ALSO_HARMLESS: Partial<Record<Field["type"], string[]>> = {
  date: terms("date employment company"),
  email: terms("address id company business office contact"),
  phone: terms("number phone company business office line"),
  text: NAMING,
  choice: NAMING,
};

/** Whose value it is, if not the employee's. */
const OWNERS = terms(
  "manager supervisor reports emergency spouse child parent father mother guardian beneficiary assistant mentor approver recruiter " +
    "referee hr bank custom",
);
/** Said above a header or before it, these make it someone else's value, or another one. */
const CHANGING = [...OWNERS, ...terms("preferred previous probation visa second next benefit training absence")];
const PRIVATE = terms("private home");
/** These are whatever they stand under: `department.name`. */
const GENERIC = terms("name id number code title date description label value start end");
const THINGS = terms(
  "department team unit organization division position job location office site branch company cost entity",
);

/** The lower the cost, the better the fit. One step down a field's list of aliases costs this much. */
export const STEP = 10;
/** A weak alias counts after all the others, and a custom field's label by its meaning after those. */
const [WEAK, CUSTOM_BY_MEANING] = [30 * STEP, 50 * STEP];

/** Whether the header is the field's own name or label. */
export const isOwnName = (cost: number): boolean => cost < STEP;

export const isWeak = (cost: number): boolean => cost >= WEAK;

/** Whether the value is someone else's, or a private or a further one. */
export const isSomeoneElses = (meaning: Meaning): boolean => says(meaning, ...CHANGING, ...PRIVATE, "personal");

function harmlessFor(field: Field): string[] {
  if (field.unique === "exact") return HARMLESS;
  if (!isReference(field)) return [...HARMLESS, ...(ALSO_HARMLESS[field.type] ?? [])];
  return [...HARMLESS, ...NAMING, ...(field.createdByImport ? [] : ["line", ...KEYS, ...NAME_PARTS])];
}

/** With what it stands under, and without that where it changes nothing. */
function readingsOf(
  { terms: own, context }: Meaning,
  field: Field,
  isPath: boolean,
): { said: readonly string[]; cost: number }[] {
  if (context.length === 0) return [{ said: own, cost: 0 }];
  const isContact = field.type === "email" || field.type === "phone" || own.includes("city");
  const isChanged = context.some((term) => CHANGING.includes(term) || (isContact && PRIVATE.includes(term)));
  // A heading such as `Job` only groups its columns, unless they name that very thing.
  const isOfThing =
    isPath || (field.type !== "date" && context.some((term) => THINGS.includes(term)) && !own.includes("title"));
  const standsAlone = !isChanged && !(isOfThing && own.every((term) => GENERIC.includes(term)));
  // In `name.givenName`, the first part only groups the others.
  const outer = own.some((term) => NAME_PARTS.includes(term)) ? context.filter((term) => term !== "name") : context;
  const alone = { said: own, cost: context.includes("personal") ? STEP : STEP / 2 };
  return [{ said: [...outer, ...own], cost: 0 }, ...(standsAlone ? [alone] : [])];
}

interface Alias {
  spelling: string;
  wanted: readonly string[];
  cost: number;
}

const aliases = new WeakMap<Field, Alias[]>();

function aliasesOf(field: Field): Alias[] {
  const cached = aliases.get(field);
  if (cached) return cached;
  // The letter of `Group A` would be taken for an article, and `Size (shoe)` for any size.
  const labels = /\s\p{L}$|\)$/u.test(field.label) ? [] : [field.label];
  const ranked = (list: readonly string[] = [], from: number): Alias[] =>
    list.map((alias, at) => ({
      spelling: simplify(alias),
      // `Hired` is a hire date, while `Date` alone is not whatever date there is.
      wanted: meaningOf(alias).terms.filter((term, _, all) => term !== "date" || all.length === 1),
      cost: from + STEP * at,
    }));
  const known = field.definition
    ? ranked(labels, CUSTOM_BY_MEANING)
    : [...ranked(field.aliases, STEP), ...ranked(field.weakAliases, WEAK)];
  aliases.set(field, known);
  return known;
}

/** Where even a harmless word changes it: `Legal ID`, `End date (project)`, `Nom et prénom`, `Manager middle name`. */
function isSameThing(wanted: readonly string[], others: string[], { hasUnknownRemark }: Meaning): boolean {
  if (wanted.every((term) => GENERIC.includes(term) && term !== "title") && hasUnknownRemark)
    return wanted.includes("name");
  if (wanted.join() === "id") return others.length === 0;
  if (/^(?:first|last)name$/.test(wanted.join())) return !others.includes("name");
  const isWholeName = others.includes("firstname") && others.includes("lastname");
  return isWholeName || !others.some((term) => term === "middlename" || term === "suffix");
}

function costOfWhole(field: Field, header: string, heading: string): number | undefined {
  const meaning = meaningOf(header, heading);
  const readings = readingsOf(meaning, field, heading === "");
  const rank = rankFor(field, header);
  if (rank >= 0 && (heading === "" || readings.length > 1)) return rank + (heading === "" ? 0 : STEP / 2);
  const [harmless, spelled] = [harmlessFor(field), heading === "" && simplify(header)];
  const costs = aliasesOf(field).flatMap(({ spelling, wanted, cost }) => {
    if (spelling === spelled && spelling !== "") return cost;
    return readings.flatMap(({ said, cost: more }) => {
      const others = said.filter((term) => !wanted.includes(term));
      const fits = wanted.length > 0 && wanted.every((term) => said.includes(term));
      if (!fits || !others.every((term) => harmless.includes(term))) return [];
      if (!isSameThing(wanted, others, meaning)) return [];
      const extras = others.filter((term) => term !== "date" && term !== "work").length;
      return cost + more + 1 + extras + (meaning.hasUnknownRemark ? STEP / 2 : 0);
    });
  });
  return costs.length > 0 ? Math.min(...costs) : undefined;
}

/** `Preferred/First name` is either, and so is `City/Municipality`. `Manager/Work email` is a path. */
function alternativesIn(header: string): string[] {
  const [, start = "", one, other, end = ""] =
    /^(.*?)(?<!\p{L})(\p{L}{3,}) ?\/ ?(\p{L}{3,})(.*)$/u.exec(header.slice(0, LONGEST_HEADER)) ?? [];
  if (!one || !other || says(meaningOf(header), ...OWNERS)) return [];
  const isNamed = (text: string): boolean => meaningOf(text).terms.some((term) => !GENERIC.includes(term));
  return isNamed(other + end) ? [start + one + end, start + other + end] : [];
}

/** Undefined where the header does not mean the field. `heading` is what stands above it. */
export function costOf(field: Field, header: string, heading = ""): number | undefined {
  const whole = costOfWhole(field, header, heading);
  if (whole !== undefined || !header.includes("/")) return whole;
  const costs = alternativesIn(header).flatMap((one) => costOfWhole(field, one, heading) ?? []);
  return costs.length > 0 ? Math.min(...costs) + 5 * STEP : undefined;
}

/** The field that fits best, by the header alone. */
export function fieldCalled({ fields }: Pick<Resource, "fields">, header: string): Field | undefined {
  const fits = fields.filter(isTyped).flatMap((field) => {
    const cost = costOf(field, header);
    return cost === undefined ? [] : { field, cost };
  });
  return fits.sort((a, b) => a.cost - b.cost)[0]?.field;
}
