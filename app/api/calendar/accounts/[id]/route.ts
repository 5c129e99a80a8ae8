import { MANAGING, removeAccount } from "@/lib/server/features/calendar/accounts";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  DELETE: endpoint({ ...MANAGING, answers: "nothing" }, ({ access, id }) => removeAccount(access, id)),
});
