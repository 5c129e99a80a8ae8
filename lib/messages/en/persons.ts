export default {
  singular: "Person",
  plural: "Persons",
  one: "person",
  many: "persons",
  counted: "{count, plural, one {# person} other {# persons}}",
  fields: {
    name: "Name",
    company: "Company",
    designation: "Job title",
    emailAddress: "Email",
    phone: "Phone",
    notes: "Notes",
    photo: "Photo",
    fhir: "FHIR Person",
  },
  labelsIfTaken: {
    designation: "Job title (built-in)",
  },
} as const;
