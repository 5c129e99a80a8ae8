import { declareResource, declareView } from "../model/declare";
import { actions } from "../model/view";

// prettier-ignore
export const departments = declareResource({
  name: "departments",
  model: "Department",
  view: "/departments",
  title: ["name"],
  sortedBy: "name",
  example: { created: { name: "Example department", description: "Finds out what to build next" } },
  matchedBy: ["name"],
  fields: [
    { name: "name", type: "text", label: "departments.fields.name", noun: "departments.nouns.name", required: true, unique: "caseless", searched: true, width: 280,
      aliases: ["Department", "Unit", "Organization unit", "Team", "Name"] },
    { name: "description", type: "longText", label: "departments.fields.description", width: 520, aliases: ["Description", "Department description", "Notes", "Purpose"] },
    { name: "fhir", type: "opaque", label: "departments.fields.fhir" },
  ],
});

export const departmentsView = declareView({
  path: departments.view,
  name: "departments.plural",
  icon: "building",
  actions,
  position: 40,
});
