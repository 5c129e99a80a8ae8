import type { Resource } from "../model/resource";

// prettier-ignore
export const departments: Resource = {
  name: "departments",
  model: "Department",
  singular: "Department",
  plural: "Departments",
  view: "/departments",
  title: ["name"],
  sortedBy: "name",
  matchedBy: ["name"],
  fields: [
    { name: "name", type: "text", label: "Name", required: true, unique: "caseless", searched: true, width: 280,
      aliases: ["Department name", "Department", "Dept",
        "Abteilung", "Département", "Service", "Departamento", "Nom", "Nombre"] },
    { name: "description", type: "longText", label: "Description", width: 520, aliases: ["Notes", "Purpose",
        "Beschreibung", "Descripción"] },
    { name: "fhir", type: "opaque", label: "FHIR Organization" },
  ],
};
