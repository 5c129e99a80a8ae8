import { limits } from "@/lib/resources/values/limits";
import { analyseOwnLogs, analyseUploadedLog } from "@/lib/server/features/logs/analyse-log";
import { parseLogFilter } from "@/lib/server/features/logs/log-filter";
import { limitedBytes } from "@/lib/server/http/body";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

const analysis = { view: "/admin/logs", action: "read", answers: "document", query: parseLogFilter } as const;

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(analysis, ({ access, query }) => analyseOwnLogs(access, query)),
  POST: endpoint(analysis, ({ access, request, query }) =>
    analyseUploadedLog(access, limitedBytes(request, limits.logBytes), query),
  ),
});
