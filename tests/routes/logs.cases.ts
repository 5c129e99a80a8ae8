import type { Case } from "./cases";

const LOG = "#Fields: date time cs-method cs-uri-stem sc-status\n2024-05-31 09:00:00 GET /uploaded 200\n";

export const cases: Case[] = [
  { route: "GET /admin/logs", needs: ["/admin/logs", "read"], title: "Logs" },
  { route: "GET /api/logs", needs: ["/admin/logs", "read"] },
  {
    route: "POST /api/logs",
    needs: ["/admin/logs", "read"],
    arrange: () => ({ body: LOG, type: "text/plain", gives: "/uploaded" }),
  },
  { route: "GET /api/logs/lines", needs: ["/admin/logs", "export"] },
];
