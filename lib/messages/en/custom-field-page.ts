export default {
  deleting: "Deleting the field hides its values. They come back when the deletion is undone or the field is restored.",
  types: {
    text: "Text",
    number: "Number",
    date: "Date",
    boolean: "Yes or no",
    choice: "Choice",
    longText: "Long text",
    email: "Email address",
    phone: "Phone number",
    url: "Web address",
  },
  missingUnit: "{name} (not available)",
  standard: {
    add: "Add standard HR fields",
    added:
      "Added to employees: {added}.{skipped, plural, =0 {} one { One more was there already.} other { # more were there already.}} Whoever reads employees sees them, unless their role hides them.",
    noneMissing: "Employees have all the standard HR fields already.",
    failed: "The standard HR fields were not added. {reason}",
  },
  options: {
    renaming: "Renaming an option renames it on every record, and in saved lists.",
    newLines: "New options, one on each line",
    placeholder: "One on each line",
    lines: "Options, one on each line",
    option: "Option {name}",
    was: "was {name}",
    moveUp: "Move {name} up",
    moveDown: "Move {name} down",
    remove: "Remove {name}",
  },
} as const;
