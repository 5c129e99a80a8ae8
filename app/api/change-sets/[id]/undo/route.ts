import { flag } from "@/lib/contracts/openapi";
import { readFlags } from "@/lib/resources/lists/parameters";
import { UNDONE } from "@/lib/server/core/history/openapi";
import { undoChangeSet } from "@/lib/server/core/history/undo-change-set";
import { TAGS } from "@/lib/server/http/description";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    {
      signedIn: true,
      answers: "document",
      query: (parameters) => readFlags(parameters, "skipConflicts"),
      describe: {
        id: "undo",
        tag: TAGS.history,
        summary: "Reverse a change set by a new one",
        parameters: { skipConflicts: flag("Leave alone what has changed since") },
        gives: UNDONE,
      },
    },
    ({ access, id, query }) => undoChangeSet(access, id, query),
  ),
});
