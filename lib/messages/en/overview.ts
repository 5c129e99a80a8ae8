export default {
  unknownList: "The overview has no list {name}. Ask for birthdays or anniversaries.",
  notADate: "give a date as YYYY-MM-DD.",
  headcount: "On the staff",
  none: "None",
  duplicates: "Likely duplicates: same name and birth date",
  gaps: {
    managerId: "No manager",
    emailAddress: "No email",
    departmentId: "No department",
  },
} as const;
