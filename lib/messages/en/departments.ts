export default {
  singular: "Department",
  plural: "Departments",
  one: "department",
  many: "departments",
  counted: "{count, plural, one {# department} other {# departments}}",
  fields: {
    name: "Name",
    description: "Description",
    fhir: "FHIR Organization",
  },
  nouns: {
    name: "name",
  },
} as const;
