import { setPhoto } from "@/lib/server/core/records/write-record";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  PUT: endpoint({ action: "update", answers: "record" }, async ({ access, resource, id, photo, ifMatch }) =>
    setPhoto(access, resource, id, await photo(), ifMatch),
  ),
  DELETE: endpoint({ action: "update", answers: "nothing" }, ({ access, resource, id, ifMatch }) =>
    setPhoto(access, resource, id, null, ifMatch),
  ),
});
