import { writeRecord } from "@/lib/server/core/records/write-record";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    {
      action: "delete",
      answers: "record",
      describe: ({ model }) => ({ id: `restore${model}`, summary: "Take it out of the trash" }),
    },
    ({ access, resource, id }) => writeRecord(access, { action: "restore", resource, id }),
  ),
});
