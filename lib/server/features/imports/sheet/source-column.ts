import { meaningOf, type Meaning } from "@/lib/resources/headers/meaning";
import type { NameStyle } from "@/lib/resources/headers/personal-names";
import type { Field } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";

/** The fields that a person's name can come in. */
export const NAME_FIELDS = ["firstName", "lastName", "name"];

/** In the order in which they are joined. */
export const NAME_PARTS = ["first", "particle", "last", "secondLast"] as const;

export interface SourceColumn {
  /** As in the file, but never empty and never repeated. */
  header: string;
  /** The header as it is written. */
  text: string;
  /** What stands above it and its neighbours, where the header has two rows. */
  heading: string;
  position: number;
  field: Field | null;
  /** The user or a profile has said what it is. */
  isChosen: boolean;
  /** In an export, the name of one of the columns that Muster keeps for itself: `id`, `managerId`, `musterRef`. */
  own?: string | undefined;
  /** Of `musterRef` in an export with labels: the whole of its heading. */
  legend?: string | undefined;
  /** Where several columns make up one name. */
  part?: (typeof NAME_PARTS)[number] | undefined;
  /** It counts only in a row where the field's other column is empty. */
  isStandIn?: boolean;
  /** Its numbers have been through a program that writes 12 as `12.0`. */
  hasIdlePoint?: boolean;
  /** Of a column of whole names. */
  nameStyle?: NameStyle;
  /** The column of the same file whose values this one refers to, where that is no key of Muster's. */
  refersTo?: SourceColumn;
  /** Why its values are not what its header says. */
  misfit?: "noEmails" | "salutations" | "guids" | undefined;
}

/** It has no field, and neither Muster nor the user has said what it is. */
export const isLeftOver = (column: SourceColumn): boolean => !column.field && !column.own && !column.isChosen;

export const meaningOfColumn = ({ text, heading }: SourceColumn): Meaning => meaningOf(text, heading);

export const columnOf = (columns: readonly SourceColumn[], name: string): SourceColumn | undefined =>
  columns.find(({ field, part }) => field?.name === name && part !== "particle" && part !== "secondLast");

/** Such a file can update records, but add none. */
export function lacksName({ title, fields }: Resource, columns: readonly SourceColumn[]): boolean {
  const hasOtherForm = columns.some(({ field }) => field && !field.definition && !fields.includes(field));
  return !hasOtherForm && !title.every((name) => columnOf(columns, name));
}
