import { eraseRecords } from "@/lib/server/core/trash/erase-records";
import { TAGS } from "@/lib/server/http/description";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  DELETE: endpoint(
    {
      view: "/trash",
      action: "delete",
      answers: "nothing",
      describe: { id: "erase", tag: TAGS.history, summary: "Erase a record for good, from the history too" },
    },
    ({ access, resource, id }) => eraseRecords(access, resource, { id }),
  ),
});
