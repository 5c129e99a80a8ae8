import { INTEGER } from "@/lib/contracts/openapi";
import { message } from "@/lib/messages/translate";
import { allowOnly, readWholeNumber, refuseParameter } from "@/lib/resources/lists/parameters";
import { eraseRecords } from "@/lib/server/core/trash/erase-records";
import { ERASED } from "@/lib/server/core/trash/openapi";
import { TAGS } from "@/lib/server/http/description";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

function readCount(parameters: URLSearchParams): { expectedCount: number } {
  allowOnly(parameters.keys(), ["expectedCount"]);
  return {
    expectedCount:
      readWholeNumber(parameters, "expectedCount") ??
      refuseParameter("expectedCount", message("trash.expectedCountNeeded")),
  };
}

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  DELETE: endpoint(
    {
      view: "/trash",
      action: "delete",
      answers: "document",
      query: readCount,
      describe: {
        id: "eraseAll",
        tag: TAGS.history,
        summary: "Erase all of a resource's trash",
        parameters: { expectedCount: { description: "How many you mean to erase", schema: INTEGER, required: true } },
        gives: ERASED,
      },
    },
    ({ access, resource, query }) => eraseRecords(access, resource, query),
  ),
});
