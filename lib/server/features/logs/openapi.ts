import type { LogReport } from "@/lib/contracts/log-report";
import { filters, NOW } from "@/lib/contracts/openapi";

export const LOG_FILTERS = {
  ...filters("from", "to"),
  status: "2xx, 3xx, 4xx, 5xx, error (4xx and 5xx) or failedSignIn",
  ...filters("user", "address", "path", "q"),
};

const LINES = `#Fields: date time c-ip cs-method cs-uri-stem sc-status time-taken
2024-05-31 09:00:00 192.0.2.10 GET /api/employees 200 12
`;
const STATUSES = { "2xx": 1, "3xx": 0, "4xx": 0, "5xx": 0, other: 0 };
const PATHS = [{ name: "/api/employees", count: 1, p50: 12, p95: 12 }];
const LOG_REPORT: LogReport = {
  ...{ total: 1, unreadable: 0, statuses: STATUSES, timeline: { minutes: 1, buckets: [{ start: NOW, ...STATUSES }] } },
  ...{ busiest: PATHS, slowest: PATHS, users: [], addresses: [{ name: "192.0.2.10", count: 1 }] },
  failedSignIns: { total: 0, addresses: [] },
  failedSignInUsers: [],
  lines: [
    {
      time: NOW,
      method: "GET",
      path: "/api/employees",
      query: "",
      status: 200,
      ms: 12,
      user: "",
      address: "192.0.2.10",
      isFailedSignIn: false,
      isRefusedPage: false,
    },
  ],
};

export const LOG = { mediaType: "text/plain", example: LINES };
export const REPORT = { description: "The report", example: LOG_REPORT };
