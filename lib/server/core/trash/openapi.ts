import type { RestoreReport } from "@/lib/contracts/bulk";
import type { TrashedRecord } from "@/lib/contracts/history";
import { BOOLEAN, ID, INSTANT, INTEGER, listOf, NOW, objectOf, pageOf, pageWith, TEXT } from "@/lib/contracts/openapi";

const IDS_BY_RESOURCE = { type: "object", additionalProperties: listOf(ID) };

export const TRASHED = {
  description: "A page",
  schema: pageOf(objectOf({ resource: TEXT, id: ID, name: TEXT, title: TEXT, deletedAt: INSTANT })),
  example: {
    restorable: 1,
    ...pageWith<TrashedRecord>({
      resource: "employees",
      id: 7,
      name: "Ada Byron",
      title: "Ada Byron",
      subtitle: "Analyst",
      deletedAt: NOW,
      deletedBy: "Mary Somerville",
      mayRestore: true,
    }),
  },
};

export const RESTORING = {
  schema: {
    anyOf: [
      objectOf({ ids: IDS_BY_RESOURCE, "relink?": BOOLEAN }),
      objectOf({
        where: objectOf({ "q?": TEXT, "resource?": TEXT }),
        "except?": IDS_BY_RESOURCE,
        expectedCount: INTEGER,
        "relink?": BOOLEAN,
      }),
    ],
  },
  example: { ids: { employees: [7] }, relink: true },
};

export const RESTORED = {
  description: "The counts",
  schema: objectOf({
    restored: { type: "object", additionalProperties: INTEGER },
    relinked: listOf(objectOf({ reference: TEXT, linked: INTEGER, moved: INTEGER, skipped: INTEGER })),
    changeSetId: ID,
  }),
  example: {
    restored: { employees: 1 },
    relinked: [{ reference: "employees.managerId", linked: 2, moved: 0, skipped: 0 }],
    changeSetId: 42,
  } satisfies RestoreReport,
};

export const ERASED = {
  description: "How many",
  schema: objectOf({ erased: INTEGER, changeSetId: ID }),
  example: { erased: 3, changeSetId: 42 },
};
