import { EDI_VIEW } from "@/lib/resources/edi";
import { readMessage } from "@/lib/server/edi/messages";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint({ view: EDI_VIEW, action: "read", answers: "document" }, ({ access, id }) => readMessage(access, id)),
});
