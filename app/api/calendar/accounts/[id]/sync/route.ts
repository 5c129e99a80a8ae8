import { MANAGING, syncSoon } from "@/lib/server/features/calendar/accounts";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint({ ...MANAGING, answers: "document" }, ({ access, id }) => syncSoon(access, id)),
});
