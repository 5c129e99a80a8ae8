// What a column's values say about the field that its header suggests.
import { isOwnName, isWeak, STEP } from "@/lib/resources/headers/fit";
import { says } from "@/lib/resources/headers/meaning";
import { isTitle } from "@/lib/resources/headers/personal-names";
import type { Field } from "@/lib/resources/model/field";
import { addressIn, dateIn, readCell, readFlagWord, type Notation } from "@/lib/resources/schemas/read-cell";
import { DATE_ORDERS } from "@/lib/resources/values/dates";
import { normalised } from "@/lib/resources/values/unicode";
import { shareOf, type Sample } from "./sample";
import { meaningOfColumn, type SourceColumn } from "./source-column";

/** Added to the cost of a column that counts only if no other fits. */
const [DOUBTFUL, EMPTY] = [100 * STEP, 200 * STEP];
const ENOUGH_TO_JUDGE = 10;
const GUID = /^\{?[\da-f]{8}-?(?:[\da-f]{4}-?){3}[\da-f]{12}\}?$/i;
const PRIVATE_MAILBOX =
  /@(?:gmail|googlemail|yahoo|hotmail|outlook|live|icloud|aol|gmx|web|proton|protonmail|orange|libero)\./i;
/** Between them, every way to write a date or a number. */
export const NOTATIONS = DATE_ORDERS.map((dateOrder, at): Notation => ({
  ...{ dateOrder, decimalMark: at === 0 ? "point" : "comma" },
  ...{ epoch: 1900, hasPlainNumbers: false, isLiteral: false },
}));

export const isEmail = (text: string): boolean =>
  /^[^\s@]+@[^\s@]+\.[^\s@]+$/.test(addressIn(text.split(" ::: ")[0] ?? ""));
export const isKeyLike = (text: string): boolean => /^[^\s@]*\d[^\s@]*$/.test(text);
export const isGuid = (text: string): boolean => GUID.test(text);
export const hasLetters = (text: string): boolean => /\p{L}/u.test(text);
const isShortText = (text: string): boolean =>
  hasLetters(text) && text.length <= 120 && !isEmail(text) && !isGuid(text);

/** A `Work number` of four digits is no phone. */
const isPhone = (text: string, column: SourceColumn): boolean =>
  text.replace(/\D/g, "").length >= (says(meaningOfColumn(column), "phone", "mobile") ? 1 : 7);

/** `cost` is that of the header alone. */
interface Case {
  field: Field;
  column: SourceColumn;
  cost: number;
  values: string[];
  sample: Sample;
}

/** A further cost, or why the column cannot be the field. */
type Verdict = number | NonNullable<SourceColumn["misfit"]> | "no";

function judgeEmails({ column, cost, values }: Case): Verdict {
  if (values.some((text) => text.includes("@")))
    return shareOf(values, (text) => PRIVATE_MAILBOX.test(text)) > 0.5 ? 3 * STEP : 0;
  if (!isOwnName(cost) && !says(meaningOfColumn(column), "email")) return "no";
  // One bad address is a slip, which its row's error names. Several without an @ are logins.
  const areLogins = values.length > 1 && values.every((text) => /^\S+$/.test(text));
  return areLogins || values.length >= ENOUGH_TO_JUDGE ? "noEmails" : DOUBTFUL;
}

const isDate = (field: Field, text: string): boolean =>
  DATE_ORDERS.some((order) => dateIn(field, normalised(text, "NFKC"), order));

/** `Term`, `Start` and `Leave` are dates only if their values are. */
function isVague({ field, column, cost }: Case): boolean {
  const meaning = meaningOfColumn(column);
  const isEnglish = meaning.languages.every((language) => language === "en");
  return field.type === "date" && !isOwnName(cost) && isEnglish && !says(meaning, "date", "hire", "join", "birth");
}

function judgeDates(given: Case): Verdict {
  const { field, column, cost, values } = given;
  if (values.some((text) => isDate(field, text))) return 0;
  if (isOwnName(cost) || says(meaningOfColumn(column), "date")) return DOUBTFUL;
  // `Hired` may have yes and no, and `Born` a place. A date that is only mistyped is its row's error.
  const isMistyped = (text: string): boolean => /\d[-/.]\d+[-/.]\d/.test(text);
  const isOneSlip = values.length === 1 && !isVague(given) && readFlagWord(values[0] ?? "") === undefined;
  return values.some(isMistyped) || isOneSlip ? DOUBTFUL : "no";
}

function judgeNumbers({ column, cost, values, sample }: Case): Verdict {
  if (shareOf(values, isGuid) > 0.5) return "guids";
  const meaning = meaningOfColumn(column);
  const isExplicit = isOwnName(cost) || (says(meaning, "employee") && meaning.terms.length > 1);
  if (isExplicit) return 0;
  if (shareOf(values, isEmail) > 0.5) return "no";
  if (meaning.terms.join() === "id") return 0;
  const isNumber = (text: string): boolean => isKeyLike(text) && !/^\d+[-/.]\d+[-/.]\d+$/.test(text);
  return sample.isDistinct(column) && shareOf(values, isNumber) > 0.5 ? 0 : "no";
}

function judge(given: Case): Verdict {
  const { field, cost, values } = given;
  const mostly = (holds: (text: string) => unknown): boolean => shareOf(values, holds) > 0.5;
  if (field.definition) {
    const fits = (text: string): boolean => NOTATIONS.some((one) => !("error" in readCell(field, text, one)));
    return isOwnName(cost) || values.every(fits) ? 0 : "no";
  }
  if (field.type === "email") return judgeEmails(given);
  if (field.type === "date") return judgeDates(given);
  if (field.unique === "exact") return judgeNumbers(given);
  if (field.name === "designation" && mostly(isTitle)) return "salutations";
  if (field.type === "phone") return isOwnName(cost) || values.some((text) => isPhone(text, given.column)) ? 0 : "no";
  if (field.type === "longText") return 0;
  const isManager = field.type === "reference" && !field.createdByImport;
  // Codes give way to a column beside them, such as `Location description`, but not to another alias.
  const forCodes = !isManager && mostly(isKeyLike) ? 1.5 * STEP : 0;
  const areFlags = values.every((text) => (isManager || text.length > 1) && readFlagWord(text) !== undefined);
  if (isOwnName(cost) && !(isManager && areFlags)) return forCodes;
  if (areFlags) return "no";
  if (isManager) return 0;
  if (shareOf(values, isShortText) >= 0.5) return forCodes;
  // A department or a place may go by a number, but a name or a job title does not.
  return field.type === "reference" || field.name === "location" ? DOUBTFUL : "no";
}

/** The cost of header and values together. Undefined if they rule the field out, and then the column says why. */
export function costWithValues(field: Field, column: SourceColumn, cost: number, sample: Sample): number | undefined {
  const given = { field, column, cost, sample, values: sample.valuesOf(column) };
  // An empty column empties its field, so its header must leave no doubt.
  const verdict = given.values.length > 0 ? judge(given) : isWeak(cost) || isVague(given) ? "no" : EMPTY;
  if (typeof verdict === "number") return cost + verdict;
  if (verdict !== "no") column.misfit = verdict;
  return undefined;
}
