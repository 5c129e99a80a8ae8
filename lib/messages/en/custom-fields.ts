export default {
  singular: "Custom field",
  plural: "Custom fields",
  one: "custom field",
  many: "custom fields",
  counted: "{count, plural, one {# custom field} other {# custom fields}}",
  fields: {
    label: "Label",
    name: "Name",
    resource: "Added to",
    type: "Type",
    required: "Required",
    options: "Options",
  },
  hints: {
    label: "As the grid and the form show it.",
    name: "For programs, as custom.NAME. It cannot be changed later.",
  },
  patterns: {
    name: "The {label} field must start with a letter, and have at most 40 of a to z, digits, _ and -.",
  },
} as const;
