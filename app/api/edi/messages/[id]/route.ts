import { EDI_VIEW } from "@/lib/resources/declared/edi";
import { readMessage } from "@/lib/server/features/edi/messages";
import { CLOSED, CLOSING, DELIVERED, EDI } from "@/lib/server/features/edi/openapi";
import { changeState } from "@/lib/server/features/edi/resume";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    {
      view: EDI_VIEW,
      action: "read",
      answers: "document",
      describe: { id: "readMessage", tag: EDI, summary: "A message with its segments and XML", gives: DELIVERED },
    },
    ({ access, id }) => readMessage(access, id),
  ),
  PATCH: endpoint(
    {
      view: EDI_VIEW,
      action: "update",
      answers: "document",
      describe: {
        id: "changeMessageState",
        tag: EDI,
        summary: "Close it with a reason, or reopen it",
        takes: CLOSING,
        gives: CLOSED,
      },
    },
    async ({ access, id, body }) => changeState(access, id, await body()),
  ),
});
