import type { ZodMiniType } from "zod/mini";

/** A stored value. Dates are `YYYY-MM-DD`, instants are ISO 8601, and an empty field is null. */
export type Value = string | number | boolean | null | Structure;
/** A list or an object, as JSON holds them. */
export type Structure = { toString: () => string } & object;
export type Values = Record<string, Value>;

/** What the name of every custom field starts with. */
export const CUSTOM = "custom.";

interface CommonField {
  name: string;
  label: string;
  /** The label as it stands inside a sentence: "manager". Read it with `nounOf`. */
  noun?: string;
  required?: boolean;
  /** Among live records. */
  unique?: "exact" | "caseless";
  /** A search finds records by it. */
  searched?: boolean;
  /** Headers that mean this field in an imported file, in English and the most fitting first. Of a custom field, its other names. */
  aliases?: readonly string[];
  /** Those that count after them, and only for a column that has values. */
  weakAliases?: readonly string[];
  /** The heading that the field stands under in a form. */
  section?: string;
  /** It means something only while another field has one of these values. Forms leave it out otherwise. */
  onlyIf?: { field: string; isOneOf: readonly string[] };
  /** Shown in the grid, but changed only in the form. */
  formOnly?: boolean;
  /** The grid column's first width, in pixels. */
  width?: number;
  /** Stands below the input. */
  hint?: string;
  /** Its label where a custom field has the usual one. That field then keeps the heading, in imported files too. */
  labelIfTaken?: string;
  /** Given once, when the record is created. */
  isFixed?: boolean;
  /**
   * A release added it to a resource that clients knew already. So a PUT that leaves it out keeps its value, and a format
   * with columns has it only where `fields` names it. Its initial value must mean what held before it was there.
   */
  isAddition?: boolean;
  /** Of a custom field: the record that defines it. */
  definition?: { id: number; version: number };
}

/**
 * A password is written and never read: it is in no record, list or history. A photo reads as the picture's digest,
 * and is written only by uploading a picture. An opaque field holds what the client of a protocol sent. It has versions,
 * history and undo like any other, but only that protocol reads and writes it.
 */
export interface PlainField extends CommonField {
  type: "text" | "longText" | "email" | "phone" | "url" | "date" | "number" | "password" | "photo" | "opaque";
  /** A regular expression, and what is said of a value that fails it. */
  pattern?: { source: string; message: (label: string) => string };
  /** A password for another system, which has its own rules for it. */
  isForeign?: boolean;
  /** Of a date. The first that applies is given. */
  warnings?: readonly DateWarning[];
  /** Of a number: the least and the most that it may be. */
  min?: number | undefined;
  max?: number | undefined;
  /** Of a number: the name of the field that has its unit, such as a currency. */
  unit?: string | undefined;
}

/** A date that is saved, though it is most likely a slip. It is compared with another field's date, or with `today`. */
export interface DateWarning {
  when: "before" | "after";
  other: string;
  message: string;
}

export interface ChoiceField extends CommonField {
  type: "choice";
  options: readonly string[];
}

export interface ReferenceField extends CommonField {
  type: "reference";
  /** The resource referred to. */
  target: string;
  /** The member that gives `{id, name}` when read: `department` for `departmentId`. */
  as: string;
  /** What the records that refer to a target are to it: "Direct reports". Its page then links to them. */
  inverseLabel?: string;
  /** What deleting the target does while records refer to it. */
  onDelete: "refuse" | "unlink";
  /** Whether an import creates a target that it cannot find by name. */
  createdByImport?: boolean;
}

interface BooleanField extends CommonField {
  type: "boolean";
  /** Null where the field may also be empty. */
  initial: boolean | null;
}

/** A list or an object. It has an editor of its own in the form. */
interface StructureField extends CommonField {
  type: "structure";
  schema: ZodMiniType<Structure>;
  /** What is read, where more can be written than that. */
  storedAs?: ZodMiniType<Structure>;
  initial: Structure | null;
  /** For a list of ids, the member that gives `[{id, name}]` when read. */
  as?: string;
}

export type Field = PlainField | ChoiceField | ReferenceField | BooleanField | StructureField;

/** A custom field's label is the user's own text. No catalogue has a noun for it, so it is put in lower case. */
export const nounOf = ({ noun, label }: Field): string => noun ?? label.toLowerCase();

/** What a field holds until it is given a value. */
export const initialOf = (field: Field): Value => ("initial" in field ? field.initial : null);

const sortKeys = (_key: string, value: unknown): unknown =>
  typeof value === "object" && value && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** The same text for the same value, whatever the order of its members. */
export const canonicalJson = (value: unknown): string => JSON.stringify(value, sortKeys);

export const isSameValue = (a: unknown, b: unknown): boolean =>
  a === b || (typeof a === "object" && typeof b === "object" && canonicalJson(a) === canonicalJson(b));

export const isReference = (field: Field): field is ReferenceField => field.type === "reference";

/** The name under which a field is shown, sorted and filtered by its text. */
export const displayKey = (field: Field): string => ("as" in field ? field.as : undefined) ?? field.name;

/** A reference goes by two names, `departmentId` and `department`. */
export const isCalled = (field: Field, name: string): boolean => name === field.name || name === displayKey(field);

/** By `onlyIf`. Where the deciding field is hidden, and so absent, there is no telling that it does not. */
export function applies({ onlyIf }: Field, values: Readonly<Record<string, unknown>>): boolean {
  const deciding = onlyIf && values[onlyIf.field];
  return !onlyIf || deciding === undefined || onlyIf.isOneOf.some((value) => value === deciding);
}

/** Whether a value may be too long for an index, so that only its start is sorted on. */
export const isLong = ({ type }: Field): boolean => type === "longText" || type === "url";

/** Whether the field has a value that forms, files and tables carry. */
export const isTyped = ({ type }: Field): boolean => type !== "password" && type !== "photo" && type !== "opaque";

/** Whether records have the field when they are read. */
export const isShown = ({ type }: Field): boolean => type !== "password" && type !== "opaque";

/** Whether a record that is sent may have the field. */
export const isSent = ({ type }: Field): boolean => type !== "photo" && type !== "opaque";
