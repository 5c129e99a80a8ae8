export default {
  tree: "Who reports to whom",
  find: "Find a person",
  print: "Print",
  reports: "{count, plural, one {{number} report} other {{number} reports}}",
  showMore: "Show more of the other {count}",
  empty: {
    title: "No employees yet",
    text: "The chart draws itself from each employee’s manager.",
  },
  team: {
    more: "and {count} more",
    title: "Team",
    reportsTo: "Reports to",
    manages: "Manages",
    showInChart: "Show in the org chart",
  },
} as const;
