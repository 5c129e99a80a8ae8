export default {
  deleting: "Deleting the field hides its values. They come back when the deletion is undone or the field is restored.",
  options: {
    onlyForChoice: "Only a choice has options.",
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
