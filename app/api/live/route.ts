import { openLiveStream } from "@/lib/server/features/live/open-live-stream";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint({ signedIn: true, answers: "response" }, ({ access, request }) => openLiveStream(access, request)),
});
