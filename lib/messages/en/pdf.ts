export default {
  listFooter: "{title}, {day}",
  pageOf: "Page {page} of {pages}",
  profileFooter: "{singular}: {name}. Last changed {day}.",
  page: "Page {page}",
  details: "Details",
} as const;
