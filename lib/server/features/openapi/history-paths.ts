import { answer, DONE, idIn, operation, PAGING, parameter, tagged, type Paths } from "./operations";
import { BOOLEAN, ID, INSTANT, INTEGER, listOf, objectOf, pageOf, ref, TEXT } from "./record-schemas";

const ABOUT = parameter("query", "about", "Only changes to records whose name has these words");
const undone = objectOf({ changeSetId: ID, undone: INTEGER, skipped: listOf(ref("Conflict")) });

export const historyPaths = (): Paths =>
  tagged("History", {
    "/api/change-sets": {
      get: operation("listChangeSets", "The change sets, newest first", answer("A page", pageOf(ref("ChangeSet"))), {
        parameters: [
          ...PAGING,
          ABOUT,
          ...["resource", "source", "actor", "from", "to"].map((name) => parameter("query", name, "A filter")),
        ],
      }),
    },
    "/api/change-sets/{id}": {
      get: operation(
        "readChangeSet",
        "A change set with a page of its changes",
        answer("The change set", { allOf: [ref("ChangeSet"), pageOf(ref("Change"))] }),
        { parameters: [idIn(), ...PAGING, ABOUT] },
      ),
    },
    "/api/trash": {
      get: operation(
        "listTrash",
        "What is in the trash",
        answer("A page", pageOf(objectOf({ resource: TEXT, id: ID, name: TEXT, title: TEXT, deletedAt: INSTANT }))),
        {
          parameters: [...PAGING, ...["resource", "q"].map((name) => parameter("query", name, "A filter"))],
        },
      ),
    },
    "/api/trash/{resource}/{id}": {
      delete: operation("erase", "Erase a record for good, from the history too", DONE, {
        parameters: [{ ...idIn("resource"), schema: TEXT }, idIn()],
      }),
    },
    "/api/live": {
      get: operation(
        "followChanges",
        "Server-sent events, each {resource, resources, changeSetId}",
        {
          200: { description: "A stream", content: { "text/event-stream": { schema: TEXT } } },
        },
        {
          parameters: [
            parameter("header", "X-Live-Include", "With calendar, also an event of that name when it changes"),
          ],
        },
      ),
    },
    "/api/change-sets/{id}/undo": {
      post: operation("undo", "Reverse a change set by a new one", answer("What was undone", undone), {
        parameters: [idIn(), parameter("query", "skipConflicts", "Leave alone what has changed since", BOOLEAN)],
      }),
    },
    "/api/trash/{resource}": {
      delete: operation(
        "eraseAll",
        "Erase all of a resource's trash",
        answer("How many", objectOf({ erased: INTEGER, changeSetId: ID })),
        {
          parameters: [
            { ...idIn("resource"), schema: TEXT },
            { ...parameter("query", "expectedCount", "How many you mean to erase", INTEGER), required: true },
          ],
        },
      ),
    },
  });
