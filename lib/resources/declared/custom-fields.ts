import { t } from "@/lib/messages/translate";
import { declareResource, declareView } from "../model/declare";
import { CUSTOM, type Field } from "../model/field";
import { yieldLabels } from "../model/field-names";
import type { Resource } from "../model/resource";
import { allButImport } from "../model/view";
import { optionEdits, optionList } from "../schemas/structures";
import { normalised } from "../values/unicode";

const TYPES = ["text", "number", "date", "boolean", "choice"] as const;

/** A record of `customFields`, as far as it defines a field. */
export interface Definition {
  id: number;
  version: number;
  resource: string;
  name: string;
  label: string | null;
  type: (typeof TYPES)[number];
  required: boolean;
  options: string[] | null;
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
    { name: "type", type: "choice", label: "custom-fields.fields.type", noun: "custom-fields.nouns.type", required: true, formOnly: true, options: TYPES, width: 120 },
    { name: "required", type: "boolean", label: "custom-fields.fields.required", initial: false, width: 120 },
    { name: "options", type: "structure", label: "custom-fields.fields.options", noun: "custom-fields.nouns.options", schema: optionEdits, storedAs: optionList, initial: null },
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

export function definedField({ id, version, name, label, type, required, options }: Definition): Field {
  const common = {
    name: CUSTOM + name,
    label: label ?? name,
    required,
    aliases: [name, qualifiedLabel(label ?? name, name)],
    section: t("custom-fields.plural"),
    definition: { id, version },
  };
  if (type === "choice") return { ...common, type, options: options ?? [] };
  return type === "boolean" ? { ...common, type, initial: null, width: 130 } : { ...common, type };
}

export const withFields = (resource: Resource, added: readonly Field[]): Resource =>
  added.length > 0 ? { ...resource, fields: [...yieldLabels(resource.fields, added), ...added] } : resource;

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
