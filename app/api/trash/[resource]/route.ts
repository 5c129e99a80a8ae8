import { allowOnly, readWholeNumber, refuseParameter } from "@/lib/resources/lists/parameters";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";
import { eraseRecords } from "@/lib/server/trash/erase-records";

function readCount(parameters: URLSearchParams): { expectedCount: number } {
  allowOnly(parameters.keys(), ["expectedCount"]);
  return {
    expectedCount:
      readWholeNumber(parameters, "expectedCount") ??
      refuseParameter("expectedCount", "say how many you mean to erase."),
  };
}

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  DELETE: endpoint(
    { view: "/trash", action: "delete", answers: "document", query: readCount },
    ({ access, resource, query }) => eraseRecords(access, resource, query),
  ),
});
