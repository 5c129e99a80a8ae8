import { EDI_VIEW } from "@/lib/resources/declared/edi";
import { listMessages, parseMessageQuery } from "@/lib/server/features/edi/messages";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    { view: EDI_VIEW, action: "read", answers: "document", query: parseMessageQuery },
    ({ access, query }) => listMessages(access, query),
  ),
});
