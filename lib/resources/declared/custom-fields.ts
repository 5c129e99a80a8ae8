import { t } from "@/lib/messages/translate";
import { declareResource, declareView } from "../model/declare";
import { CUSTOM, type Field } from "../model/field";
import { yieldLabels } from "../model/field-names";
import type { Resource } from "../model/resource";
import { withUsableUnits } from "../model/units";
import { allButImport } from "../model/view";
import { optionEdits, optionList } from "../schemas/structures";
import { normalised } from "../values/unicode";

export const CUSTOM_TYPES = [
  "text",
  "number",
  "date",
  "boolean",
  "choice",
  "longText",
  "email",
  "phone",
  "url",
] as const;

const SEARCHABLE: readonly Definition["type"][] = ["text", "choice", "longText", "email", "phone", "url"];

const ofType = (...isOneOf: Definition["type"][]): Field["onlyIf"] => ({ field: "type", isOneOf });

/** A record of `customFields`, as far as it defines a field. */
export interface Definition {
  id: number;
  version: number;
  resource: string;
  name: string;
  label: string | null;
  type: (typeof CUSTOM_TYPES)[number];
  required: boolean;
  options: string[] | null;
  section?: string | null;
  isSearched?: boolean;
  min?: number | null;
  max?: number | null;
  /** The `name` of another definition. */
  unitField?: string | null;
}

// prettier-ignore
export const customFields = declareResource({
  name: "custom-fields",
  model: "CustomField",
  view: "/admin/fields",
  title: ["name"],
  labelledBy: "label",
  subtitle: "label",
  sortedBy: "name",
  example: { created: { label: "Desk number", name: "deskNumber", resource: "employees", type: "text" } },
  matchedBy: [],
  fields: [
    { name: "label", type: "text", label: "custom-fields.fields.label", searched: true, width: 230, hint: "custom-fields.hints.label" },
    { name: "name", type: "text", label: "custom-fields.fields.name", required: true, isFixed: true, searched: true,
      hint: "custom-fields.hints.name",
      // The two words are members of every JavaScript object, which form libraries refuse to set.
      pattern: { source: String.raw`^(?!(?:constructor|prototype)$)[A-Za-z][\w-]{0,39}$`,
        message: (label) => t("custom-fields.patterns.name", { label }) } },
    { name: "resource", type: "choice", label: "custom-fields.fields.resource", required: true, isFixed: true, options: ["employees", "persons"], width: 140 },
    { name: "type", type: "choice", label: "custom-fields.fields.type", noun: "custom-fields.nouns.type", required: true, formOnly: true, options: CUSTOM_TYPES, width: 120 },
    { name: "section", type: "text", label: "custom-fields.fields.section", isAddition: true, width: 170, hint: "custom-fields.hints.section" },
    { name: "required", type: "boolean", label: "custom-fields.fields.required", initial: false, width: 120 },
    { name: "isSearched", type: "boolean", label: "custom-fields.fields.isSearched", isAddition: true, onlyIf: ofType(...SEARCHABLE), initial: false, width: 160 },
    { name: "min", type: "number", label: "custom-fields.fields.min", noun: "custom-fields.nouns.min", isAddition: true, onlyIf: ofType("number"), formOnly: true },
    { name: "max", type: "number", label: "custom-fields.fields.max", noun: "custom-fields.nouns.max", isAddition: true, onlyIf: ofType("number"), formOnly: true },
    { name: "unitField", type: "text", label: "custom-fields.fields.unitField", isAddition: true, onlyIf: ofType("number"), formOnly: true, width: 140,
      hint: "custom-fields.hints.unitField" },
    { name: "options", type: "structure", label: "custom-fields.fields.options", noun: "custom-fields.nouns.options", onlyIf: ofType("choice"), schema: optionEdits, storedAs: optionList, initial: null },
  ],
});

export const customFieldsView = declareView({
  path: customFields.view,
  name: "custom-fields.plural",
  icon: "fields",
  actions: allButImport,
  under: "/admin",
  position: 30,
});

/** `Size (shoe)`, for where a label alone would not say which field is meant. It stays short enough for a header. */
export const qualifiedLabel = (label: string, name: string): string =>
  `${label.slice(0, 100).toWellFormed()} (${name.replace(CUSTOM, "")})`;

/** A setting that is left over from another type has no effect. */
export function definedField(definition: Definition): Field {
  const { id, version, name, label, type, required, options, section, isSearched, min, max, unitField } = definition;
  const common = {
    name: CUSTOM + name,
    label: label ?? name,
    required,
    aliases: [name, qualifiedLabel(label ?? name, name)],
    section: section ?? t("custom-fields.plural"),
    ...(isSearched && SEARCHABLE.includes(type) && { searched: true }),
    definition: { id, version },
  };
  if (type === "choice") return { ...common, type, options: options ?? [] };
  if (type === "number")
    return {
      ...common,
      type,
      min: min ?? undefined,
      max: max ?? undefined,
      unit: unitField ? CUSTOM + unitField : undefined,
    };
  return type === "boolean" ? { ...common, type, initial: null, width: 130 } : { ...common, type };
}

/** Headings that differ only in case are one, and are written as the first field has it. */
function underSharedHeadings(own: readonly Field[], added: readonly Field[]): Field[] {
  const headings = new Map([...own, ...added].toReversed().map(({ section }) => [section?.toLowerCase(), section]));
  return added.map((field) => {
    const section = headings.get(field.section?.toLowerCase());
    return section === field.section ? field : { ...field, section };
  });
}

export function withFields(resource: Resource, added: readonly Field[]): Resource {
  if (added.length === 0) return resource;
  const own = yieldLabels(resource.fields, added);
  return { ...resource, fields: [...own, ...withUsableUnits(underSharedHeadings(own, added))] };
}

/** `Shoe size` gives `shoeSize`. Empty for a label with no Latin letter. */
export function nameFor(label: string): string {
  const words =
    normalised(label, "NFKD")
      .replace(/\p{M}/gu, "")
      .toLowerCase()
      .replaceAll("ß", "ss")
      .match(/[a-z\d]+/g) ?? [];
  const joined = words.map((word, at) => (at > 0 ? word.charAt(0).toUpperCase() + word.slice(1) : word)).join("");
  return joined.replace(/^\d/, "n$&").slice(0, 40);
}
