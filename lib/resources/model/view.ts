import type { Field } from "./field";

export const actions = ["read", "create", "update", "delete", "import", "export"] as const;

export type Action = (typeof actions)[number];

export const allButImport = actions.filter((action) => action !== "import");

/** The heading over what connects Muster with other systems. */
export const INTEGRATIONS = "/integrations";

export interface View {
  name: string;
  /** The page's path, by which permissions name the View. */
  path: string;
  icon?:
    | "people"
    | "contact"
    | "building"
    | "account"
    | "shield"
    | "fields"
    | "history"
    | "trash"
    | "activity"
    | "calendar"
    | "truck"
    | "dashboard"
    | "network"
    | "table"
    | "folder";
  /** What can be done there. A View with none is only a heading over its children. */
  actions: readonly Action[];
  children?: readonly View[];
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
