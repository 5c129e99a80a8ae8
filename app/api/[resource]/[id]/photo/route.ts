import { IF_MATCH } from "@/lib/server/core/records/openapi";
import { setPhoto } from "@/lib/server/core/records/write-record";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  PUT: endpoint(
    {
      action: "update",
      answers: "record",
      describe: ({ model, isPerson }) =>
        isPerson && { id: `set${model}Photo`, summary: "Set the photo", headers: IF_MATCH, takes: { as: "photo" } },
    },
    async ({ access, resource, id, photo, ifMatch }) => setPhoto(access, resource, id, await photo(), ifMatch),
  ),
  DELETE: endpoint(
    {
      action: "update",
      answers: "nothing",
      describe: ({ model, isPerson }) =>
        isPerson && { id: `remove${model}Photo`, summary: "Remove the photo", headers: IF_MATCH },
    },
    ({ access, resource, id, ifMatch }) => setPhoto(access, resource, id, null, ifMatch),
  ),
});
