export default {
  note: {
    inRow: "Row {row}: {message}",
    inCell: "Row {row}, {column}: {message}",
    inColumn: "{column}: {message}",
  },
  and: " and ",
  keptLabel: "{label} (imported)",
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
      "No name column was found, for {labels}. The file needs a header row that names its columns; or match them by hand.",
    optionsDenied: "Adding options needs the right to change custom fields.",
    tie: "The columns {columns} could each be {label}. Say which one with map[HEADER]={field}.",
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
  options: {
    notARow: "the brackets take a row’s number.",
    notIds: "it takes ids, with commas between them.",
    noStaff: "{many} have no end date.",
    noCustomFields: "{many} take no custom fields.",
    endDateAlone: "it goes with missing=leave.",
    endDateNeeded: "missing=leave needs the last day, as YYYY-MM-DD.",
    noProfile: "there is no import profile {name} for {many}.",
  },
  skipped: {
    totals: "This row has totals, and is left out.",
    footer: "This row is a note or a footer, and is left out.",
    heading: "This row is a heading, and is left out.",
    labels: "This row is a second header, and is left out.",
    vacancy: "This row is a vacancy, and is left out.",
  },
  duplicate: {
    create: "{name} may be the stored {one} of that name, and is added as a new one.",
    update: "{name} updates the stored {one} of that name.",
    skip: "{name} may be the stored {one} of that name, and is skipped.",
  },
  missing: {
    many: "The file lacks {count, number} of the {staff, number} current staff. Check that it is the whole list before you give them an end date.",
    back: "{count, plural, one {# person in the file has} other {# people in the file have}} left according to Muster: {names}. If they are back, empty their end date.",
    noRows: "The file has no rows, so everybody would get the end date. Nothing was written.",
    refused: "Those whom the file lacks cannot all be given the end date. {reason}",
  },
  file: {
    notUtf8: "The file is not UTF-8, and is read as {encoding}. Check that {sample} is spelled right.",
    oneSheet: "Only the sheet {sheet} is imported.",
    columnLeftOut: "The column {column} is not imported.",
    ownColumn: "The column {column} is Muster’s own, and not imported.",
    noEmails: "The column {column} is not imported: none of its values has an @.",
    salutations: "The column {column} is not imported: it has titles such as Mr and Mrs, which are no job titles.",
    guids: "The column {column} is not imported: it has another system’s GUIDs, which are no employee numbers.",
    passwords: "The column {column} is not imported, and never kept: it is for passwords.",
    looksLike: {
      endDate:
        "The column {column} is not imported, but looks like a leaving date. Without one, everybody counts as current staff.",
      leavers:
        "The column {column} is not imported, but says that some have left. Without an end date, they count as current staff.",
      number:
        "The column {column} is not imported, but looks like a number. An employee number lets the next import find each person again.",
    },
    homeTown:
      "The column {column} is read as the location. It is part of an address: if that is where people live, leave it out.",
    likeField:
      "The column {column} becomes a new field, beside the field {label}. A role that hides that one does not hide the new one.",
    noRoom:
      "{count, plural, one {# column is} other {# columns are}} not kept, since there can be no more custom fields.",
    serialDates:
      "Numbers in date columns are read as Excel’s days from 1900. For a file from an old Mac, give the epoch 1904.",
    shortYears: "Years of two digits are read as at most 15 years ahead, and birth dates as past.",
    askDateOrder: "Give the date order: {choices}.",
    askDecimalMark: "Give the decimal mark: point or comma.",
  },
  row: {
    forbidden: "You do not have permission to import this {one}.",
    unstorable: "The {label} field {fault}.",
    nameless: "This row matches no {one}, and the file has no name column by which to add one.",
    oneName: "{name} is imported with this one name.",
    guessedName: "This is read as the first name {first} and the last name {last}. Check that it is divided rightly.",
    nullAsName: "NULL is read as a part of this name. If it stands for no value, empty the cell.",
    mayBeHeading: "This row has only a name. Check that it is a person, and not the heading of a section.",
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
    merged: "The {one} with this {noun} was merged into another, which this row updates.",
    byName: "This row matches by no key. It is taken for the stored {name}, since they agree in all that both have.",
    severalNamesakes: "More than one {one} has this name, so it is unclear which to update.",
    severalRows: "Another row has this name too, so it is unclear which of them is the stored {one}.",
    noSuchNamesake: "The {one} {id} does not have this name, or another row stands for it.",
    keepOne: "Keep one of them.",
    renamed:
      "This changes the stored {before} to {after}. Check that it is the same person. If the file has another system’s numbers, leave that column out.",
    renumbered: "This changes the stored {before} to another {noun}. Check that it is the same person.",
  },
  link: {
    disagree: "{names} are not the same {noun}.",
    notCreated: "There is no {noun} {name} yet. {fault}",
    ambiguous: "The {noun} {name} is not the only one of that name, and is not linked.",
    own: "This row names itself as its {noun}, and is put at the top.",
    similar:
      "The new {one} {name} is nearly {other}. If they are the same, correct the file, or merge the two afterwards.",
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
