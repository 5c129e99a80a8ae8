export default {
  singular: "View",
  plural: "Views",
  one: "view",
  many: "views",
  counted: "{count, plural, one {# view} other {# views}}",
  fields: {
    viewName: "Name",
    viewQualifiedName: "Path",
    viewParentId: "Parent",
  },
} as const;
