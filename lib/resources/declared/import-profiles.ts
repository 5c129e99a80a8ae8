import * as z from "zod/mini";
import { declareResource, declareView } from "../model/declare";
import { allButImport, INTEGRATIONS } from "../model/view";
import { shortText } from "../schemas/structures";
import { DATE_ORDERS } from "../values/dates";
import { limits } from "../values/limits";

/** The options of an import that are one of a few words. */
export const IMPORT_CHOICES = {
  dateOrder: DATE_ORDERS,
  decimalMark: ["point", "comma"],
  epoch: ["1900", "1904"],
  onClash: ["keep", "overwrite"],
  onDuplicate: ["create", "update", "skip"],
  missing: ["report", "leave"],
} as const;

const profileOptions = z.partial(
  z.strictObject({
    sheet: shortText,
    encoding: shortText,
    dateOrder: z.enum(IMPORT_CHOICES.dateOrder),
    decimalMark: z.enum(IMPORT_CHOICES.decimalMark),
    epoch: z.enum(IMPORT_CHOICES.epoch),
    onDuplicate: z.enum(IMPORT_CHOICES.onDuplicate),
    missing: z.enum(IMPORT_CHOICES.missing),
    keepColumns: z.boolean(),
    addOptions: z.boolean(),
    skipInvalid: z.boolean(),
  }),
);

export type ProfileOptions = z.output<typeof profileOptions>;

/** A repeated header has its number added. */
const header = z.string().check(z.maxLength(limits.shortText + 10), z.regex(/^[^\0\p{Cs}]+$/u));

const EXAMPLE = { mapping: { "Pers. no": "employeeNumber", Bank: null }, options: { dateOrder: "dmy" } };

// prettier-ignore
export const importProfiles = declareResource({
  name: "import-profiles",
  model: "ImportProfile",
  view: "/import-profiles",
  title: ["name"],
  sortedBy: "name",
  example: {
    created: { name: "Payroll", resource: "employees", ...EXAMPLE },
  },
  matchedBy: [],
  fields: [
    { name: "name", type: "text", label: "import-profiles.fields.name", noun: "import-profiles.nouns.name", required: true, unique: "caseless", searched: true, width: 280 },
    { name: "resource", type: "choice", label: "import-profiles.fields.resource", required: true, isFixed: true, options: ["employees", "persons", "departments"], width: 150 },
    { name: "mapping", type: "structure", label: "import-profiles.fields.mapping", schema: z.record(header, z.nullable(z.union([z.literal(""), shortText]))), initial: {} },
    { name: "options", type: "structure", label: "import-profiles.fields.options", schema: profileOptions, initial: {} },
    { name: "headers", type: "structure", label: "import-profiles.fields.headers", schema: z.array(header).check(z.maxLength(limits.importColumns)), initial: [] },
  ],
});

export const importProfilesView = declareView({
  path: importProfiles.view,
  name: "import-profiles.plural",
  icon: "table",
  actions: allButImport,
  under: INTEGRATIONS,
  position: 5,
});
