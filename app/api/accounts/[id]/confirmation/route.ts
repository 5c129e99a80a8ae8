import { users } from "@/lib/resources/declared/users";
import { vouchForEmail } from "@/lib/server/features/identity/accounts/confirm-email";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint({ action: "update", on: users, answers: "nothing" }, ({ access, id }) => vouchForEmail(access, id)),
});
