export default {
  sentToApi: "Sent to the API",
  agreement: {
    samePartners: "The agreement {name} is active for the same sender and receiver.",
  },
  map: {
    root: "Root element",
    namespace: "XML namespace",
    prefix: "XML prefix",
    field:
      "{kind, select, group {each {source}} other {{source}}}{where, select, none {} other { where {where}}}{format, select, date { as a date} other {}}",
  },
  input: {
    xmlName: "Give an XML name, such as Order",
    xmlPath: "Give an XML name or a path of them, such as ShipTo/Name",
    element: "Give an element, such as W0502",
    condition: "Give a condition, such as N101=ST",
    segment: "Give a segment, such as W01",
    valueOrGroup: "Give either from, or each with fields",
    namespace: "Give a URI without spaces",
    prefixNeedsNamespace: "A prefix needs a namespace",
    tooManyFields: "A map has at most {limit} fields",
    sampleOrMessage: "Give either a sample or a messageId",
    tooLong: "Give at most {limit, number} characters",
    unstorable: "It has a NUL character or is not valid Unicode",
  },
  preview: {
    noSuchOrder: "The message has no order {position}.",
    unreadable: "The sample cannot be read. {fault}",
  },
  message: {
    notFound: "Message not found",
    alreadyDelivered: "This message has been delivered already.",
    isClosed: "This message is closed. Reopen it first.",
    alreadyClosed: "This message is closed already.",
    alreadyOpen: "This message is open already.",
    dryRunOptions: "A dry run takes neither all nor allowDuplicate.",
    tooLargeToCorrect: "This message is too large to be corrected here.",
    isaChanged: "The ISA belongs to the whole interchange, and must stay as it is.",
  },
  repeats: {
    same: "Duplicate order: it has been delivered unchanged as message {id}, and was not delivered again.",
    overtaken:
      "Duplicate order: it has been delivered unchanged as message {id}, and was not delivered again. Another version has been delivered since, so ask the sender which one holds.",
    outdated:
      "Outdated order: a version that came later has been delivered as message {id}. Ask the sender which one holds.",
    corrected:
      "Duplicate order: a version that was corrected here has been delivered as message {id}. Ask the sender which one holds.",
  },
  errors: {
    fileTooLarge: "The file is larger than the limit of {megabytes} MB. It is in the archive as {name}.",
    noAgreement:
      "Agreement resolution failed: ISA05 to ISA08 name the sender {senderId} with qualifier {senderQualifier}, and receiver {receiverId} with qualifier {receiverQualifier}. {remedy}",
    inOrder: "Group {group}, transaction set {set}: {faults} {remedy}",
    orderTwice: "The same order, with the same ST02, is in this group twice.",
    duplicateInterchange:
      "Duplicate interchange: the control number {controlNumber} from this sender has been delivered already, as message {id}.",
    noSet: "The interchange has no transaction set: the required segment ST is missing.",
  },
  remedies: {
    resend: "Correct it, or ask the sender to send it again.",
    switchOn: "Switch the agreement {name} on, then resume.",
    createAgreement: "Create an agreement for them, then resume.",
    smallerMap: "Give the agreement a smaller map, then resume.",
    sendElsewhere: "Muster takes only warehouse shipping orders; send this one elsewhere.",
    deliverNew: "Deliver those of its orders that are new, or close it.",
  },
} as const;
