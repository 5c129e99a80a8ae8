import type { Field } from "./model/field";

export const actions = ["read", "create", "update", "delete", "import", "export"] as const;
export type Action = (typeof actions)[number];

export interface View {
  name: string;
  /** The page's path, by which permissions name the View. */
  path: string;
  icon?:
    | "employees"
    | "persons"
    | "departments"
    | "users"
    | "roles"
    | "fields"
    | "history"
    | "trash"
    | "logs"
    | "calendar"
    | "edi"
    | "overview"
    | "orgChart";
  /** What can be done there. A View with none is only a heading over its children. */
  actions: readonly Action[];
  children?: readonly View[];
}

const allButImport = actions.filter((action) => action !== "import");

/** Every page behind a permission, in the sidebar's order. */
export const viewTree: readonly View[] = [
  { name: "Overview", path: "/", icon: "overview", actions: ["read"] },
  { name: "Employees", path: "/employees", icon: "employees", actions },
  { name: "Persons", path: "/persons", icon: "persons", actions },
  { name: "Departments", path: "/departments", icon: "departments", actions },
  { name: "Org chart", path: "/org-chart", icon: "orgChart", actions: ["read"] },
  // To import is also to connect an account.
  { name: "Calendar", path: "/calendar", icon: "calendar", actions: actions.filter((action) => action !== "export") },
  // To create is also to hand in a file, and to update is also to resume a message.
  { name: "EDI", path: "/edi", icon: "edi", actions: allButImport },
  { name: "History", path: "/history", icon: "history", actions: ["read"] },
  // To delete from the trash is to erase for good.
  { name: "Trash", path: "/trash", icon: "trash", actions: ["read", "delete"] },
  {
    name: "Administration",
    path: "/admin",
    actions: [],
    children: [
      { name: "Users", path: "/admin/users", icon: "users", actions: allButImport },
      { name: "Roles", path: "/admin/roles", icon: "roles", actions: allButImport },
      { name: "Custom fields", path: "/admin/fields", icon: "fields", actions: allButImport },
      { name: "Logs", path: "/admin/logs", icon: "logs", actions: ["read", "export"] },
    ],
  },
];

/** The Views of a tree, each parent before its children. */
export function flattenViews(tree: readonly View[] = viewTree): View[] {
  return tree.flatMap((view) => [view, ...flattenViews(view.children ?? [])]);
}

export interface ViewPermission {
  view: string;
  actions: readonly Action[];
}

/** What a user may do with a resource, on at least one row. Pages draw their controls by it; the server decides. */
export interface Abilities {
  actions: Action[];
  fields: Record<"read" | "create" | "update", string[]>;
  /** Those that the user may see. The browser knows only the declared ones by itself. */
  customFields: Field[];
}
