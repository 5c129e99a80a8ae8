export default {
  tooMany: "You can have at most {max} saved lists of {many}.",
} as const;
