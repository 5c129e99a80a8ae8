import { ID, listOf, objectOf, TEXT, type Gives } from "@/lib/contracts/openapi";

const FIELDS = listOf(objectOf({ name: TEXT, label: TEXT }));

export const STANDARD_FIELDS: Gives = {
  description: "The fields that were added, and those that were there already by name or label",
  schema: objectOf({ added: FIELDS, skipped: FIELDS, changeSetId: ID }),
  example: {
    added: [{ name: "preferredName", label: "Preferred name" }],
    skipped: [{ name: "salary", label: "Salary" }],
    changeSetId: 12,
  },
};
