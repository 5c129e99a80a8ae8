import { answer, ONE, operation, parameter, tagged, type Paths } from "./operations";
import { ref, TEXT } from "./record-schemas";

const LOG_FILTERS = {
  parameters: ["from", "to", "status", "user", "address", "path", "q"].map((name) =>
    parameter(
      "query",
      name,
      name === "status" ? "2xx, 3xx, 4xx, 5xx, error (4xx and 5xx) or failedSignIn" : "A filter",
    ),
  ),
};
const LOG = { "text/plain": { schema: TEXT } };

export const servicePaths = (): Paths =>
  tagged("Service", {
    "/api/logs": {
      get: operation("analyseLogs", "Figures from the access logs", answer("The report"), LOG_FILTERS),
      post: operation("analyseUploadedLog", "Figures from a W3C log", answer("The report"), {
        ...LOG_FILTERS,
        requestBody: { required: true, content: LOG },
      }),
    },
    "/api/logs/lines": {
      get: operation(
        "downloadLogs",
        "The lines that match",
        { 200: { description: "A W3C log", content: LOG } },
        LOG_FILTERS,
      ),
    },
    "/api/jobs/{id}": {
      get: operation("readJob", "The progress and the outcome of an import", answer("The job", ref("Job")), ONE),
      delete: operation("cancelJob", "Cancel it, unless it has ended", answer("The job", ref("Job")), ONE),
    },
    "/api/health": {
      get: operation("checkHealth", "Whether the database answers", answer("It does"), { security: [] }),
    },
  });
