import { isMergeable } from "@/lib/contracts/duplicates";
import { setDistinct } from "@/lib/server/features/duplicates/distinct-pairs";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  PUT: endpoint(
    {
      action: "update",
      answers: "nothing",
      describe: ({ name, model }) =>
        isMergeable(name) && {
          id: `mark${model}Distinct`,
          summary: "Keep the two off the list of possible duplicates",
        },
    },
    ({ access, resource, id, idIn }) => setDistinct(access, resource, [id, idIn("other")], true),
  ),
  DELETE: endpoint(
    {
      action: "update",
      answers: "nothing",
      describe: ({ name, model }) =>
        isMergeable(name) && {
          id: `unmark${model}Distinct`,
          summary: "Let the two be listed as possible duplicates again",
        },
    },
    ({ access, resource, id, idIn }) => setDistinct(access, resource, [id, idIn("other")], false),
  ),
});
