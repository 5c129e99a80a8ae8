import { eraseRecords } from "@/lib/server/core/trash/erase-records";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  DELETE: endpoint({ view: "/trash", action: "delete", answers: "nothing" }, ({ access, resource, id }) =>
    eraseRecords(access, resource, { id }),
  ),
});
