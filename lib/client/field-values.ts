import { t } from "@/lib/messages/translate";
import { displayKey, isReference, type Field, type Value } from "@/lib/resources/model/field";
import { memberOf } from "@/lib/resources/model/members";
import type { RecordData, Reference } from "@/lib/resources/model/resource";
import type { Locale } from "./locale";

/** A field's value as an editor holds it: a reference comes with its name. */
export type Entry = Value | Reference;

export const entryOf = (record: RecordData, field: Field): Entry => memberOf(record, displayKey(field)) ?? null;

export const referenceIn = (entry: Entry, field: Field): Reference | undefined =>
  isReference(field) && entry ? (entry as Reference) : undefined;

export const valueOf = (entry: Entry, field: Field): Value => referenceIn(entry, field)?.id ?? entry;

/** Undefined for a structure that has no names to show. */
export function textOf(entry: Entry, field: Field, locale: Locale): string | undefined {
  if (field.type === "structure") return field.as && (entry as Reference[] | null)?.map(({ name }) => name).join(", ");
  if (typeof entry === "boolean") return entry ? t("common.yes") : t("common.no");
  if (field.type === "number" && typeof entry === "number") return locale.decimal(entry);
  if (typeof entry !== "string") return referenceIn(entry, field)?.name ?? "";
  return field.type === "date" ? locale.date(entry) : entry;
}

/** An input of one line drops line breaks, which would glue the words together. */
export const onOneLine = (text: string): string => text.replace(/[\r\n]+/g, " ");
