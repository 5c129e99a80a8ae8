import { HEADERS, NAME_HEADERS } from "../headers/common-headers";
import { declareResource, declareView } from "../model/declare";
import { actions } from "../model/view";

// prettier-ignore
export const persons = declareResource({
  name: "persons",
  model: "Person",
  view: "/persons",
  title: ["name"],
  subtitle: "company",
  isPerson: true,
  takesCustomFields: true,
  sortedBy: "name",
  example: {
    created: { name: "Grace Hopper", company: "Example Ltd", designation: "Consultant", phone: "020 7946 0000" },
    stored: { emailAddress: "grace.hopper@example.com" },
  },
  matchedBy: ["emailAddress"],
  fields: [
    { name: "name", type: "text", label: "persons.fields.name", required: true, searched: true, width: 230,
      aliases: [...NAME_HEADERS.full.aliases, "Contact name", "Contact"] },
    { name: "company", type: "text", label: "persons.fields.company", searched: true,
      aliases: ["Company", "Organization"] },
    { name: "designation", type: "text", label: "persons.fields.designation", labelIfTaken: "persons.labelsIfTaken.designation", searched: true, ...HEADERS.designation },
    { name: "emailAddress", type: "email", label: "persons.fields.emailAddress", searched: true, width: 250, aliases: HEADERS.email.aliases,
      weakAliases: ["Personal email", "Private email", "Home email", "Login"] },
    { name: "phone", type: "phone", label: "persons.fields.phone", searched: true, width: 160, ...HEADERS.phone },
    { name: "notes", type: "longText", label: "persons.fields.notes", ...HEADERS.notes },
    { name: "photo", type: "photo", label: "persons.fields.photo" },
    { name: "fhir", type: "opaque", label: "persons.fields.fhir" },
  ],
});

export const personsView = declareView({
  path: persons.view,
  name: "persons.plural",
  icon: "contact",
  actions,
  position: 30,
});
