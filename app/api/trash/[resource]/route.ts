import { message } from "@/lib/messages/translate";
import { allowOnly, readWholeNumber, refuseParameter } from "@/lib/resources/lists/parameters";
import { eraseRecords } from "@/lib/server/core/trash/erase-records";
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
    { view: "/trash", action: "delete", answers: "document", query: readCount },
    ({ access, resource, query }) => eraseRecords(access, resource, query),
  ),
});
