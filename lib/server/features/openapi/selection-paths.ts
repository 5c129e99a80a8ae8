import { FITS } from "@/lib/contracts/candidates";
import { departments } from "@/lib/resources/declared/departments";
import { CANDIDATES } from "@/lib/server/core/records/find-candidates";
import { answer, gives, idIn, operation, parameter, tagged, takes, type Paths } from "./operations";
import { ANY_OBJECT, BOOLEAN, ID, INTEGER, listOf, objectOf, TEXT } from "./record-schemas";

const RESOURCE = { ...idIn("resource"), schema: TEXT, example: departments.name };
const IDS = listOf(ID);
const IDS_BY_RESOURCE = { type: "object", additionalProperties: IDS };

const ofSelection = {
  description: "It takes the parameters of the resource's list, and keeps only `ids` of that, or all but `except`.",
  parameters: [RESOURCE, parameter("query", "q", "Words that must all occur")],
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

const candidate = objectOf({ id: ID, name: TEXT, subtitle: { type: ["string", "null"] }, fit: { enum: FITS } });
const arriving = objectOf({ id: INTEGER, name: TEXT, "keys?": ANY_OBJECT });

export const selectionPaths = (): Paths =>
  tagged("Finding and selecting", {
    "/api/candidates/{resource}": {
      get: operation(
        "findCandidates",
        "Search, with the best fit of a typed name first",
        answer("The first of them", objectOf({ items: listOf(candidate), total: INTEGER })),
        {
          parameters: [
            RESOURCE,
            parameter("query", "q", "A name, its start, or a key"),
            parameter("query", "pageSize", `${CANDIDATES.usual} unless given`, { ...ID, maximum: CANDIDATES.most }),
          ],
        },
      ),
    },
    "/api/lookups/{resource}": {
      post: operation(
        "lookUpRecords",
        "Find the records that names or keys stand for, as an import does",
        answer(
          "For each text: none, the one, or two of several",
          objectOf({ items: listOf(listOf(objectOf({ id: INTEGER, name: TEXT }))) }),
        ),
        {
          parameters: [RESOURCE],
          requestBody: takes("document", objectOf({ texts: listOf(TEXT), "rows?": listOf(arriving) })),
        },
      ),
    },
    "/api/selections/{resource}": {
      post: operation(
        "resolveSelection",
        "The ids and versions of selected records, for a bulk request",
        answer("In the order of the ids", objectOf({ ids: IDS, versions: IDS })),
        ofSelection,
      ),
    },
    "/api/exports/{resource}": {
      post: operation(
        "exportSelection",
        "Export selected records",
        { 200: gives("list", "All of them", ANY_OBJECT, departments) },
        ofSelection,
      ),
    },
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
