export default {
  singular: "Agreement",
  plural: "Agreements",
  one: "agreement",
  many: "agreements",
  counted: "{count, plural, one {# agreement} other {# agreements}}",
  fields: {
    name: "Name",
    isActive: "Active",
    senderQualifier: "Sender qualifier",
    senderId: "Sender id",
    receiverQualifier: "Receiver qualifier",
    receiverId: "Receiver id",
    map: "Map",
  },
  hints: {
    senderQualifier: "ISA05",
    senderId: "ISA06",
    receiverQualifier: "ISA07",
    receiverId: "ISA08",
  },
  view: "EDI",
  patterns: {
    qualifier: "The {label} field must have two letters or digits, such as ZZ.",
    partnerId: "The {label} field must have at most 15 characters.",
  },
} as const;
