import { CALENDAR_VIEW } from "@/lib/contracts/calendar";
import { addAccount, describeCalendars, MANAGING } from "@/lib/server/features/calendar/accounts";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint({ view: CALENDAR_VIEW, action: "read", answers: "document" }, ({ access }) =>
    describeCalendars(access),
  ),
  POST: endpoint({ ...MANAGING, answers: "createdDocument" }, async ({ access, body }) =>
    addAccount(access, await body()),
  ),
});
