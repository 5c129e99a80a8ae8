export default {
  note: {
    inRow: "Row {row}: {message}",
    inCell: "Row {row}, {column}: {message}",
    inColumn: "{column}: {message}",
  },
  and: " and ",
  steps: {
    matching: "Matching the rows",
    checking: "Checking the rows",
    saving: "Saving the rows",
  },
  progress: {
    reading: "Reading row {row, number}",
    matching: "Matching row {row, number}",
    checking: "Checking row {row, number}",
    saving: "Saving row {row, number}",
  },
  refused: {
    inactiveAccount: "The importer’s account is no longer active.",
    tooMuchText: "The file has more than the limit of 1 GB of text.",
    noRecords: "The file has no records. Muster looks for a list of objects that name their fields.",
    secondHeader: "Row {row} is a second header, with the columns in another order. Import the two parts one by one.",
    missingColumns:
      "No column was found for {labels}. The file needs a header row that names its columns; or match them by hand.",
    unclearNotation: "{note}",
    tangled: "Many rows depend on rejected ones. Start with row {row}: {fault}",
    displacedRows:
      "Row {to} has {name}, whose musterRef is in row {from}, so nothing was imported. Cells seem to have been sorted or deleted without that last column, which Excel hides. Undo that, and sort or delete whole rows. Or show the column and delete it: the rows are then matched like those of any other file.",
    invalidRows: "{count, plural, one {# row} other {# rows}} cannot be imported, so nothing was written. {note}",
    clashes:
      "{count, plural, one {# cell has} other {# cells have}} also been changed in Muster, so nothing was written. {note} Say what to do on a clash: keep or overwrite.",
  },
  map: {
    unknownField: "{many} have no field {name}.",
    fieldTwice: "{columns} are both {label}.",
    unknownColumn: "the file has no such column.",
  },
  file: {
    notUtf8: "The file is not UTF-8, and is read as {encoding}. Check that {sample} is spelled right.",
    oneSheet: "Only the sheet {sheet} is imported.",
    columnLeftOut: "The column {column} is not imported.",
    ownColumn: "The column {column} is Muster’s own, and not imported.",
    noEmails: "The column {column} is not imported: none of its values has an @.",
    totals: "This row has totals, and is left out.",
    serialDates:
      "Numbers in date columns are read as Excel’s days from 1900. For a file from an old Mac, give the epoch 1904.",
    shortYears: "Years of two digits are read as at most 15 years ahead, and birth dates as past.",
    askDateOrder: "Give the date order: dmy or mdy.",
    askDecimalMark: "Give the decimal mark: point or comma.",
  },
  row: {
    forbidden: "You do not have permission to import this {one}.",
    unstorable: "The {label} field {fault}.",
    notFullName: "{name} is not a first and a last name.",
    surplusCells: "The row has more cells than the header, starting with {value}.",
  },
  match: {
    brokenRef: "{ref} is not as Muster wrote it. Put it back, or empty the cell.",
    inTrash: "One in the trash has this {noun}. The row adds a new {one}; to update that one, restore it first.",
    ambiguous: "More than one {one} has this {noun}, so it is unclear which is meant.",
    sameRecord: "Rows {first} and {second} stand for the same {one}. {advice}",
    sameKey: "Rows {first} and {second} have the same {noun}. {advice}",
    unlinkOne:
      "For a new one, empty its musterRef{refColumn, select, hidden {, in the last column, which Excel hides} other {}}.",
    keepOne: "Keep one of them.",
    renamed:
      "This changes the stored {before} to {after}. Check that it is the same person. If the file has another system’s numbers, leave that column out.",
    renumbered: "This changes the stored {before} to another {noun}. Check that it is the same person.",
  },
  link: {
    disagree: "{names} are not the same {noun}.",
    notCreated: "There is no {noun} {name} yet. {fault}",
    ambiguous: "The {noun} {name} is not the only one of that name, and is not linked.",
    notFound: "The {noun} {name} was not found, and is not linked.",
  },
  roundTrip: {
    renamed:
      "This changes {before} to {after}. If that is someone else, empty its musterRef{refColumn, select, hidden {, in the last column, which Excel hides} other {}}.",
    emptied: "This row has been emptied, and {name} stays unchanged.",
    mangled: "The spreadsheet has made {text} of {original}, which is kept.",
    trashed: "{name} has been put in the trash since the export. Restore it to apply this row.",
    gone: "This {one} no longer exists, or is not yours to see. To add it as a new one, empty its musterRef{refColumn, select, hidden {, in the last column, which Excel hides} other {}}.",
  },
  clash: {
    restored: "A backup has been restored since the export, and this is now {to}.",
    changed: "Someone else has changed this from {from} to {to} since the export.",
    empty: "empty",
    unknown: "(unknown)",
  },
  rejected: {
    title: "Rejected",
    row: "Rejected row",
    reason: "Reason for rejection",
  },
} as const;
