import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";
import { openLiveStream } from "@/lib/server/live/open-live-stream";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint({ signedIn: true, answers: "response" }, ({ access, request }) => openLiveStream(access, request)),
});
