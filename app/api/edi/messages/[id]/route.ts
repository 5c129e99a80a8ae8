import { EDI_VIEW } from "@/lib/resources/declared/edi";
import { readMessage } from "@/lib/server/features/edi/messages";
import { changeState } from "@/lib/server/features/edi/resume";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint({ view: EDI_VIEW, action: "read", answers: "document" }, ({ access, id }) => readMessage(access, id)),
  PATCH: endpoint({ view: EDI_VIEW, action: "update", answers: "document" }, async ({ access, id, body }) =>
    changeState(access, id, await body()),
  ),
});
