import type { Resource } from "../model/resource";
import { claimList, idList } from "../schemas/structures";
import { BORN_IN_THE_FUTURE } from "../schemas/warnings";

// prettier-ignore
export const users: Resource = {
  name: "users",
  model: "User",
  singular: "User",
  plural: "Users",
  view: "/admin/users",
  title: ["name"],
  subtitle: "emailAddress",
  isPerson: true,
  sortedBy: "name",
  matchedBy: [],
  fields: [
    { name: "name", type: "text", label: "Name", section: "Profile", required: true, searched: true, width: 290 },
    { name: "emailAddress", type: "email", label: "Email", section: "Profile", required: true, unique: "caseless", searched: true, width: 260 },
    { name: "isActive", type: "boolean", label: "Active", section: "Access", initial: true, width: 100 },
    { name: "roleIds", type: "structure", label: "Roles", section: "Access", schema: idList, initial: [], as: "roles", width: 240 },
    { name: "employeeId", type: "reference", label: "Employee", section: "Profile", target: "employees", as: "employee", onDelete: "unlink" },
    { name: "birthDate", type: "date", label: "Birth date", section: "Profile", warnings: [BORN_IN_THE_FUTURE] },
    { name: "claims", type: "structure", label: "Claims", section: "Access", schema: claimList, initial: [] },
    { name: "password", type: "password", label: "Password" },
    { name: "photo", type: "photo", label: "Photo" },
  ],
};
