import { CALENDAR_VIEW } from "@/lib/contracts/calendar";
import { chooseCalendar, MANAGING, removeOwnCalendar } from "@/lib/server/features/calendar/accounts";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  PATCH: endpoint({ ...MANAGING, answers: "document" }, async ({ access, id, body }) =>
    chooseCalendar(access, id, await body()),
  ),
  DELETE: endpoint({ view: CALENDAR_VIEW, action: "delete", answers: "nothing" }, ({ access, id }) =>
    removeOwnCalendar(access, id),
  ),
});
