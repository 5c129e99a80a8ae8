import { t } from "@/lib/messages/translate";
import { fieldCalled } from "@/lib/resources/headers/fit";
import { importFields } from "@/lib/resources/headers/name-fields";
import { CUSTOM } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";
import type { SourceColumn } from "./source-column";

const LONGEST_LABEL = 180;

/** The label of the field that a column is kept as. One such as `ID` or `Title` would take that header from a built-in field. */
export function keptLabel(resource: Resource, { header, text, heading }: SourceColumn): string {
  const whole = (heading ? `${heading}: ${text}` : header).replace(CUSTOM, "").replace(/\s+/g, " ");
  const label = whole.slice(0, LONGEST_LABEL).toWellFormed().trim();
  const fields = importFields(resource).filter(({ definition }) => !definition);
  return fieldCalled({ fields }, label) ? t("imports.keptLabel", { label }) : label;
}

/** Gives the columns that are left the fields that an earlier import has made of them. */
export function findKeptFields(resource: Resource, columns: SourceColumn[], free: SourceColumn[]): void {
  const unused = resource.fields.filter(
    (field) => field.definition && !columns.some((column) => column.field === field),
  );
  const byLabel = new Map(unused.map((field) => [field.label, field]));
  for (const column of byLabel.size > 0 ? free.filter(({ field }) => !field) : []) {
    const label = keptLabel(resource, column);
    column.field = byLabel.get(label) ?? null;
    byLabel.delete(label);
  }
}
