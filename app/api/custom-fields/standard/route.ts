import { customFields } from "@/lib/resources/declared/custom-fields";
import { addStandardFields } from "@/lib/server/core/custom-fields/add-standard-fields";
import { STANDARD_FIELDS } from "@/lib/server/core/custom-fields/openapi";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    {
      action: "create",
      on: customFields,
      answers: "document",
      describe: {
        id: "addStandardFields",
        tag: { name: customFields.plural, position: 0 },
        summary: "Add the standard HR fields that employees lack",
        gives: STANDARD_FIELDS,
      },
    },
    ({ access }) => addStandardFields(access),
  ),
});
