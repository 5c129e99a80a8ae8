import { HEADERS } from "../headers/common-headers";
import { NAME_HEADERS } from "../headers/personal-names";
import type { Resource } from "../model/resource";

// prettier-ignore
export const persons: Resource = {
  name: "persons",
  model: "Person",
  singular: "Person",
  plural: "Persons",
  view: "/persons",
  title: ["name"],
  subtitle: "company",
  isPerson: true,
  takesCustomFields: true,
  sortedBy: "name",
  matchedBy: ["emailAddress"],
  fields: [
    { name: "name", type: "text", label: "Name", required: true, searched: true, width: 230,
      aliases: [...NAME_HEADERS.full, "Contact name", "Contact", ...NAME_HEADERS.plain] },
    { name: "company", type: "text", label: "Company", searched: true,
      aliases: ["Company name", "Organisation", "Organization", "Organization name", "Employer",
        "Firma", "Unternehmen", "Société", "Entreprise", "Empresa", "Compañía"] },
    { name: "designation", type: "text", label: "Job title", labelIfTaken: "Job title (built-in)", searched: true, aliases: HEADERS.designation },
    { name: "emailAddress", type: "email", label: "Email", searched: true, width: 250, aliases: HEADERS.email },
    { name: "phone", type: "phone", label: "Phone", searched: true, width: 160, aliases: HEADERS.phone },
    { name: "notes", type: "longText", label: "Notes", aliases: HEADERS.notes },
    { name: "photo", type: "photo", label: "Photo" },
    { name: "fhir", type: "opaque", label: "FHIR Person" },
  ],
};
