import { declareResource, declareView } from "../model/declare";
import { allButImport } from "../model/view";
import { claimList, idList } from "../schemas/structures";
import { BORN_IN_THE_FUTURE } from "../schemas/warnings";

// prettier-ignore
export const users = declareResource({
  name: "users",
  model: "User",
  view: "/admin/users",
  title: ["name"],
  subtitle: "emailAddress",
  isPerson: true,
  sortedBy: "name",
  example: { created: { name: "Ada Byron", emailAddress: "ada.byron@example.com" } },
  matchedBy: [],
  fields: [
    { name: "name", type: "text", label: "users.fields.name", section: "sections.profile", required: true, searched: true, width: 290 },
    { name: "emailAddress", type: "email", label: "users.fields.emailAddress", noun: "users.nouns.emailAddress", section: "sections.profile", required: true, unique: "caseless", searched: true, width: 260 },
    { name: "isActive", type: "boolean", label: "users.fields.isActive", section: "sections.access", initial: true, width: 100 },
    { name: "roleIds", type: "structure", label: "users.fields.roleIds", section: "sections.access", schema: idList, initial: [], as: "roles", width: 240 },
    { name: "employeeId", type: "reference", label: "users.fields.employeeId", noun: "users.nouns.employeeId", section: "sections.profile", target: "employees", as: "employee", onDelete: "unlink" },
    { name: "birthDate", type: "date", label: "users.fields.birthDate", section: "sections.profile", warnings: [BORN_IN_THE_FUTURE] },
    { name: "claims", type: "structure", label: "users.fields.claims", section: "sections.access", schema: claimList, initial: [] },
    { name: "password", type: "password", label: "users.fields.password" },
    { name: "photo", type: "photo", label: "users.fields.photo" },
  ],
});

export const usersView = declareView({
  path: users.view,
  name: "users.plural",
  icon: "account",
  actions: allButImport,
  under: "/admin",
  position: 10,
});
