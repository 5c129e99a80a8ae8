import { readFlags } from "@/lib/resources/lists/parameters";
import { undoChangeSet } from "@/lib/server/core/history/undo-change-set";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    { signedIn: true, answers: "document", query: (parameters) => readFlags(parameters, "skipConflicts") },
    ({ access, id, query }) => undoChangeSet(access, id, query),
  ),
});
