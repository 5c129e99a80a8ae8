import { EDI_VIEW } from "@/lib/resources/declared/edi";
import { listMessages, parseMessageQuery } from "@/lib/server/features/edi/messages";
import { EDI, MESSAGE_PARAMETERS, MESSAGES } from "@/lib/server/features/edi/openapi";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    {
      view: EDI_VIEW,
      action: "read",
      answers: "document",
      query: parseMessageQuery,
      describe: {
        id: "listMessages",
        tag: EDI,
        summary: "The messages, newest first",
        parameters: MESSAGE_PARAMETERS,
        gives: MESSAGES,
      },
    },
    ({ access, query }) => listMessages(access, query),
  ),
});
