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
  nouns: {
    type: "type",
    options: "options",
  },
  renameNeedsChoice: "Options can be renamed only in a field that is a choice already, and stays one.",
  noOptionToRename: "There is no option {option} left to rename.",
  renameDenied: "Renaming an option needs the right to see and to change {label} for all {many}.",
  noOptions: "A choice needs at least one option.",
  valuesDoNotFit:
    "The values of {records}{trashed, plural, =0 {} other { (# in the trash)}} would not fit, such as {example}. Change those first.",
  changeDenied: "Changing the {noun} needs the right to see {label} for all {many}.",
  nameTaken: "Another custom field of {resource} has the name {name}.",
  tooMany: "There can be at most {max} custom fields on {resource}.",
} as const;
