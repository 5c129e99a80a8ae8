import { downloadOwnLogs } from "@/lib/server/features/logs/analyse-log";
import { parseLogFilter } from "@/lib/server/features/logs/log-filter";
import { LOG, LOG_FILTERS } from "@/lib/server/features/logs/openapi";
import { TAGS } from "@/lib/server/http/description";
import { endpoint } from "@/lib/server/http/endpoint";
import { respond } from "@/lib/server/http/respond";
import { route } from "@/lib/server/http/route";

const headers = {
  "Content-Type": "text/plain; charset=utf-8",
  "Content-Disposition": 'attachment; filename="muster.log"',
};

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    {
      view: "/admin/logs",
      action: "export",
      answers: "response",
      query: parseLogFilter,
      describe: {
        id: "downloadLogs",
        tag: TAGS.service,
        summary: "The lines that match",
        parameters: LOG_FILTERS,
        gives: { description: "A W3C log", ...LOG },
      },
    },
    ({ access, request, query }) => respond(request, downloadOwnLogs(access, query), { headers }),
  ),
});
