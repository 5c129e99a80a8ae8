export default {
  overview: "Overview",
  orgChart: "Org chart",
  history: "History",
  trash: "Trash",
  integrations: "Integrations",
  administration: "Administration",
  logs: "Logs",
  apiReference: "API reference",
  calendar: "Calendar",
} as const;
