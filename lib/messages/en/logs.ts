export default {
  notW3c: "This is not a W3C extended log: it has no #Fields line above its requests.",
  notATime: "give a date, or a time such as 2024-05-31T09:00:00Z.",
} as const;
