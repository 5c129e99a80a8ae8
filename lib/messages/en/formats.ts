export default {
  type: {
    unreadableFile: "Muster cannot read {name}. Save it as one of {extensions}.",
    or: " or ",
    unreadable: "The Content-Type {contentType} cannot be read here. Send {types}.",
    missing: "Content-Type is missing. Send {types}.",
    notAcceptable: "This can be sent as {types}.",
    tooManyRows:
      "The limit for {format} is {limit, number} rows, and this list has {rows, number}. Filter it, or take CSV.",
  },
  file: {
    empty: "The file is empty.",
    notText: "This file is not text. Save the list as .xlsx or CSV.",
    oldWorkbook:
      "This is an old .xls workbook, or one with a password. In Excel, use Save As and pick .xlsx, without a password.",
    openDocument: "This is an OpenDocument file. Use Save As and pick .xlsx.",
    pdf: "This is a PDF. Muster imports tables: save the list as .xlsx or CSV.",
    picture: "This is a picture. Muster imports tables: save the list as .xlsx or CSV.",
    textDocument: "This is a text document. Muster imports tables: save the list as .xlsx or CSV.",
    webPage: "This is a web page. Open it in Excel, and save it as .xlsx.",
    excelXml: "This is an Excel 2003 XML file. In Excel, use Save As and pick .xlsx.",
  },
  table: {
    tooManyRows: "The file has more than the limit of {limit, number} rows.",
    tooManyColumns: "The file has more than the limit of {limit, number} columns.",
    rowTooLong: "Row {row} is longer than the limit of 1 MB.",
    otherLists: "Only one of the file's lists is imported. {count, number} or more records elsewhere in it are not.",
  },
  record: {
    fieldTwice: "The field {name} is given twice.",
    several: "The body has more than one record. Send several to …/import.",
    missing: "The body has no record.",
  },
  text: {
    invalid: "The text is not valid {encoding}. {advice}",
    unknownCharset: "The charset {charset} is not known. Send UTF-8.",
    readAs: "{example} in {encoding}",
    unclearEncoding:
      "The text is not valid UTF-8 at {near}, and its encoding is unclear. Name the encoding, or save the file as UTF-8.",
    ambiguousEncoding:
      "The text is not valid UTF-8 at {near}, and its encoding is unclear: it has {examples}. Name the encoding, or save the file as UTF-8.",
    lineTooLong: "A line after line {line} is longer than the limit of {megabytes} MB.",
    tooManyValues:
      "{kind, select, body {The body} file {The file} besideList {Beside its list of records, the file} record {Record {which}} line {Line {which}} cell {The cell} resource {The resource} answer {An answer from {which}} other {The text}} has more than the limit of {limit, number} values.",
    tooLarge:
      "{kind, select, body {The body} besideList {Beside its list of records, the file} other {The text}} has more than the limit of {megabytes} MB.",
  },
  advice: {
    sendUtf8: "Send JSON as UTF-8.",
    saveAsUtf8: "Save the file again as UTF-8.",
    nameCharset: "Name its charset in the Content-Type.",
    declareEncoding: "Name its encoding in the XML declaration.",
    damagedWorkbook: "The workbook is damaged.",
  },
  csv: {
    unclosedQuote: "Row {row} opens a quotation mark that is never closed.",
    rowTooLong: "Row {row} is longer than the limit of 1 MB. A quotation mark may not be closed.",
    invalid: "Row {row} is not CSV.",
    tooManyColumns: "Row {row} has more than the limit of {limit, number} columns.",
  },
  json: {
    invalid:
      "{kind, select, body {The body} file {The file} record {Record {which}} line {Line {which}} cell {The cell} other {The text}} is not valid JSON: {cause}.",
    beforePosition: "{cause}, before position {position}",
    valueTooLarge:
      "{kind, select, body {The body} file {The file} other {The text}} has a value that is larger than the limit of {megabytes} MB.",
    recordTooLarge: "Record {record} is larger than the limit of 1 MB.",
    cutOff: "The file is not valid JSON: it ends inside record {record}.",
    isNdjson: "The file has one JSON value a line. Name it .ndjson.",
    notAnObject: "Line {line} is not an object of fields and their values.",
    tooDeep: "The JSON is nested deeper than the limit of {limit} levels.",
    tooManyMembers: "An object has more than the limit of {limit, number} members.",
  },
  xml: {
    malformed:
      "{kind, select, body {The body} file {The file} workbook {The workbook} other {The text}} is not well-formed XML: {cause}",
    atLine: "line {line}:{cause}",
    doctype: "XML with a DOCTYPE is not accepted. Remove that declaration.",
    tooManyAttributes: "An element has more than the limit of {limit, number} attributes.",
    tooDeep: "The XML is nested deeper than the limit of {limit} levels.",
    valueTooLarge:
      "{kind, select, body {The body} file {The file} workbook {The workbook} other {The text}} has a value that is larger than the limit of 1 MB.",
    notElements: "Give each field as an element.",
  },
  pipe: {
    notAPair: "Line {line}: {pair} is not NAME=VALUE. Write a | in a value as \\|.",
    lineTooLong: "Line {line} is longer than the limit of 1 MB.",
  },
  vcard: {
    lineTooLong: "Line {line} is too long.",
    notVcard: "Line {line} should be BEGIN:VCARD. This is no vCard file.",
    nestedCard: "Line {line} begins a card before the last one has ended.",
    cardTooLarge: "The card at line {line} has more text than the limit of 1 MB.",
    tooManyProperties: "The card at line {line} has too many properties.",
    cutOff: "The last card has no END:VCARD. The file may have been cut off.",
  },
  xlsx: {
    damaged: "The file is not a readable .xlsx workbook: {cause}. Open it, and save it as .xlsx again.",
    unpacksTooLarge: "The workbook unpacks to more than the limit of {gigabytes} GB.",
    tooManyMerged: "The sheet has more than the limit of {limit, number} cells that are merged over rows.",
    noSuchSheet: "the workbook has no sheet {sheet}, only {sheets}.",
    whichSheet: "The sheets {sheets} could each be the list. Say which sheet to import.",
    tooMuchText: "The workbook has more text than the limit of {megabytes} MB.",
    partTooLarge: "The workbook’s part {part} is larger than the limit of {megabytes} MB.",
    cellTooLarge: "The workbook has a cell that is larger than the limit of 1 MB.",
    notAWorkbook: "This file is no .xlsx workbook. Muster imports tables: save the list as .xlsx or CSV.",
  },
  damage: {
    tooManyParts: "it has too many parts",
    missingPart: "it has no part {part}",
    noSheet: "it has no sheet",
    tooManyStyles: "it has too many styles",
    longSheetName: "the name of a sheet is too long",
  },
  picture: {
    unknownType: "The file is not a JPEG, PNG, GIF or WebP picture.",
    damaged: "The picture is damaged or cut off.",
    tooManyPixels: "The picture has more than the limit of {megapixels} megapixels.",
    sideTooLong: "The picture has more than the limit of {limit, number} pixels a side.",
    tooManyScans: "The picture has more than the limit of {limit} scans.",
    tooCostly:
      "Reading this picture would take more than the limit of {megabytes} MB. Save it smaller, or as a JPEG that is not progressive.",
  },
} as const;
