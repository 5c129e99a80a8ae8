import { limits } from "@/lib/resources/values/limits";
import { analyseOwnLogs, analyseUploadedLog } from "@/lib/server/features/logs/analyse-log";
import { parseLogFilter } from "@/lib/server/features/logs/log-filter";
import { LOG, LOG_FILTERS, REPORT } from "@/lib/server/features/logs/openapi";
import { limitedBytes } from "@/lib/server/http/body";
import { TAGS } from "@/lib/server/http/description";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

const analysis = { view: "/admin/logs", action: "read", answers: "document", query: parseLogFilter } as const;

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    {
      ...analysis,
      describe: {
        id: "analyseLogs",
        tag: TAGS.service,
        summary: "Figures from the access logs",
        parameters: LOG_FILTERS,
        gives: REPORT,
      },
    },
    ({ access, query }) => analyseOwnLogs(access, query),
  ),
  POST: endpoint(
    {
      ...analysis,
      describe: {
        id: "analyseUploadedLog",
        tag: TAGS.service,
        summary: "Figures from a W3C log",
        parameters: LOG_FILTERS,
        takes: LOG,
        gives: REPORT,
      },
    },
    ({ access, request, query }) => analyseUploadedLog(access, limitedBytes(request, limits.logBytes), query),
  ),
});
