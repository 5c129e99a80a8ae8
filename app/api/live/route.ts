import { openLiveStream } from "@/lib/server/features/live/open-live-stream";
import { TAGS } from "@/lib/server/http/description";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    {
      signedIn: true,
      answers: "response",
      describe: {
        id: "followChanges",
        tag: TAGS.history,
        summary: "Server-sent events, each {resource, resources, changeSetId}",
        headers: { "X-Live-Include": "With calendar, also an event of that name when it changes" },
        gives: {
          description: "A stream",
          mediaType: "text/event-stream",
          example: 'id: 41\ndata: {"resource":"employees","resources":["employees"],"changeSetId":41}\n\n',
        },
      },
    },
    ({ access, request }) => openLiveStream(access, request),
  ),
});
