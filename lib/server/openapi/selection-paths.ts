import type { Resource } from "@/lib/resources/resource";
import { answer, gives, operation, parameter, tagged, takes, type Paths } from "./operations";
import { BOOLEAN, ID, INTEGER, listOf, objectOf, ref, TEXT } from "./record-schemas";

const IDS = listOf(ID);
const IDS_BY_RESOURCE = { type: "object", additionalProperties: IDS };

const ofSelection = {
  description: "It takes the parameters of the resource's list, and keeps only `ids` of that, or all but `except`.",
  parameters: [parameter("query", "q", "Words that must all occur")],
  requestBody: takes("document", { anyOf: [objectOf({ ids: IDS }), objectOf({ except: IDS })] }),
};

const restoring = {
  anyOf: [
    objectOf({ ids: IDS_BY_RESOURCE, "relink?": BOOLEAN }),
    objectOf({
      where: objectOf({ "q?": TEXT, "resource?": TEXT }),
      "except?": IDS_BY_RESOURCE,
      expectedCount: INTEGER,
      "relink?": BOOLEAN,
    }),
  ],
};

const restored = objectOf({
  restored: { type: "object", additionalProperties: INTEGER },
  relinked: listOf(objectOf({ reference: TEXT, linked: INTEGER, moved: INTEGER, skipped: INTEGER })),
  changeSetId: ID,
});

export const selectionPaths = (resource: Resource): Paths => ({
  [`/api/selections/${resource.name}`]: {
    post: operation(
      `resolve${resource.model}Selection`,
      "The ids and versions of selected records, for a bulk request",
      answer("In the order of the ids", objectOf({ ids: IDS, versions: IDS })),
      ofSelection,
    ),
  },
  [`/api/exports/${resource.name}`]: {
    post: operation(
      `export${resource.model}Selection`,
      "Export selected records",
      { 200: gives("list", "All of them", ref(`${resource.model}List`), resource) },
      ofSelection,
    ),
  },
});

export const restorePaths = (): Paths =>
  tagged("History", {
    "/api/trash/restore": {
      post: operation(
        "restoreMany",
        "Restore any number of records as one change set",
        answer("The counts", restored),
        {
          requestBody: takes("document", restoring),
        },
      ),
    },
  });
