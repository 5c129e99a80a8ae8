import type { Resource } from "./resource";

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
      aliases: ["Full name", "Display name", "Contact name", "Contact"] },
    { name: "company", type: "text", label: "Company", searched: true,
      aliases: ["Company name", "Organisation", "Organization", "Organization name", "Employer"] },
    { name: "designation", type: "text", label: "Designation", searched: true,
      aliases: ["Job title", "Position", "Organization title", "Role", "Title"] },
    { name: "emailAddress", type: "email", label: "Email", searched: true, width: 250, aliases: ["Work email", "Mail"] },
    { name: "phone", type: "phone", label: "Phone", searched: true, width: 160,
      aliases: ["Phone number", "Work phone", "Telephone", "Tel", "Mobile"] },
    { name: "notes", type: "longText", label: "Notes", aliases: ["Note", "Comments", "Comment", "Remarks"] },
    { name: "photo", type: "photo", label: "Photo" },
  ],
};
