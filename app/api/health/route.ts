import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";
import { checkHealth } from "@/lib/server/platform/check-health";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint({ public: true, isUnmetered: true, answers: "document" }, checkHealth),
});
