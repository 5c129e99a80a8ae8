import { message } from "@/lib/messages/translate";
import { parseListQuery } from "@/lib/resources/lists/list-query";
import { refuseParameter } from "@/lib/resources/lists/parameters";
import { limits } from "@/lib/resources/values/limits";
import { exportRecords } from "@/lib/server/core/records/export-records";
import { EXPORTED, OF_SELECTION, SELECTION } from "@/lib/server/core/records/openapi";
import { presentList } from "@/lib/server/core/records/present-list";
import { narrowList } from "@/lib/server/core/records/selection";
import { TAGS } from "@/lib/server/http/description";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    {
      action: "read",
      answers: "list",
      query: (parameters, { resource }) => parseListQuery(parameters, resource, { asFile: true }),
      describe: {
        id: "exportSelection",
        tag: TAGS.selecting,
        summary: "Export selected records",
        ...OF_SELECTION,
        takes: { schema: SELECTION, example: { ids: [7] } },
        gives: EXPORTED,
      },
    },
    async ({ access, resource, query, body }) => {
      if (query.pageSize !== "all") refuseParameter("pageSize", message("lists.selectionHasNoPages"));
      const list = narrowList(query, await body(limits.selectionBytes));
      const presentation = await presentList(access, resource, list);
      return { fields: query.fields, presentation, ...(await exportRecords(access, resource, list)) };
    },
  ),
});
