import { cancelJob, readJob } from "@/lib/server/core/jobs";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint({ signedIn: true, answers: "document" }, ({ access, id }) => readJob(access, id)),
  DELETE: endpoint({ signedIn: true, answers: "document" }, ({ access, id }) => cancelJob(access, id)),
});
