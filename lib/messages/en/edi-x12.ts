export default {
  header: {
    lineEnd: "the line end",
    wrongWidth: "{element} has the wrong width: {value} has {length} characters, and it takes {width}.",
    controlNotDigits: "ISA13, the control number, is {value}, and must be digits.",
    componentTooWide:
      "Delimiters are not unique: ISA16 has the wrong width. It must be one character, the component separator, with the segment terminator after it. Here {delimiter} would be both.",
    sharedDelimiter:
      "Delimiters are not unique: {delimiter} is both {first, select, element {the element separator} component {the component separator (ISA16)} other {the segment terminator}} and {second, select, component {the component separator (ISA16)} segment {the segment terminator} other {the repetition separator (ISA11)}}.",
    componentInData:
      "Delimiters are not unique: ISA16, the component separator, is {delimiter}, which also occurs in data.",
    cutOff: "The header is cut off after {element}.",
  },
  envelope: {
    wrongCount:
      "The count in {tag}01 is {given}, but the number of {of, select, segments {segments} sets {transaction sets} other {groups}} is {count}.",
    controlMismatch: "The control numbers do not match: {tag}02 is {given}, and {element} is {expected}.",
    missingElement: "The required element {element} is missing.",
    missingGe: "The required segment GE is missing at the end of its group.",
    gsTooLong: "A segment GS is longer than the limit of {limit, number} characters.",
    missingGs: "The required segment GS is missing before segment {position} of the interchange, {tag}.",
    segmentTooLong: "Segment {position} of the interchange is longer than the limit of 1 MB.",
    missingIea: "The required segment IEA is missing, so the interchange may be cut off.",
    fileTooLong: "The file has more than the limit of {sets, number} transaction sets or {segments, number} segments.",
    emptyFile: "The file is empty.",
    notX12: "This is not X12: an interchange starts with the segment ISA.",
  },
  order: {
    missingSt: "The required segment ST is missing before {tag}.",
    not940: "The transaction set is {kind}, not a 940.",
    missingControl: "ST02, the control number, is missing.",
    missingSe: "The required segment SE is missing at the end of the order.",
    missingSegment: "The required segment {tag} is missing.",
    twoW05: "The segment W05 is there twice, so two orders may have run together.",
    missingW01: "The required segment W01 is missing after an LX.",
    notATag: "Segment {position} of the order starts with {tag}, which is no tag.",
    tooLarge: "The order has more than the limit of {segments, number} segments or {megabytes} MB.",
    none: "It has no order.",
  },
  elements: {
    W0502: "W0502, the order number",
    W0101: "W0101, the quantity",
    W0102: "W0102, the unit",
    W7601: "W7601, the total quantity",
  },
  flaws: {
    missing: "In segment {segment} of the order, {element}, is missing.",
    notNumber: "In segment {segment} of the order, {element}, is {value}, which is no number.",
    negative: "In segment {segment} of the order, {element}, is {value}, which is less than zero.",
    wrongTotal:
      "In segment {segment} of the order, W7601, the total quantity, is {value}, but the lines add up to {sum}.",
  },
  correction: {
    notOneInterchange: "The segments must be one interchange, with nothing before or after it.",
    notOneOrder:
      "The segments must be the ISA, the GS and then one order, from its ST to its SE. To make several orders of it, upload them as a file.",
    unreadable: "{fault}",
  },
  mapping: {
    tooManySteps: "Mapping the order takes more than the limit of {limit, number} steps.",
    tooLarge: "The order’s XML would be larger than the limit of {megabytes} MB.",
  },
  parties: {
    shipTo: "Ship to",
    shipFrom: "Ship from",
    billTo: "Bill to",
    depositor: "Depositor",
    warehouse: "Warehouse",
    buyer: "Buyer",
    consignee: "Consignee",
    other: "Party {code}",
  },
  dates: {
    deliverOn: "Deliver on",
    orderedOn: "Ordered on",
    shipOn: "Ship on",
    shipNotBefore: "Ship not before",
    shipNotLater: "Ship not later",
    other: "Date {code}",
  },
  kinds: {
    new: "New",
    change: "Change",
    cancellation: "Cancellation",
    confirmation: "Confirmation",
  },
  facts: {
    kind: "Kind",
    purchaseOrder: "Purchase order",
    carrier: "Carrier",
    note: "Note",
    totalQuantity: "Total quantity",
    totalWeight: "Total weight",
  },
} as const;
