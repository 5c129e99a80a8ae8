import { TAGS } from "@/lib/server/http/description";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";
import { checkHealth } from "@/lib/server/platform/check-health";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    {
      public: true,
      isUnmetered: true,
      answers: "document",
      describe: {
        id: "checkHealth",
        tag: TAGS.service,
        summary: "Whether the database answers",
        gives: { description: "It does", example: { status: "ok" } },
      },
    },
    checkHealth,
  ),
});
