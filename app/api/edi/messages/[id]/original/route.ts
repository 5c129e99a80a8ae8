import { EDI_VIEW } from "@/lib/resources/declared/edi";
import { readOriginal } from "@/lib/server/features/edi/messages";
import { EDI, INTERCHANGE } from "@/lib/server/features/edi/openapi";
import { endpoint } from "@/lib/server/http/endpoint";
import { respond } from "@/lib/server/http/respond";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    {
      view: EDI_VIEW,
      action: "read",
      answers: "response",
      describe: {
        id: "readOriginal",
        tag: EDI,
        summary: "The file as it came",
        gives: { description: "Its bytes", mediaType: "application/edi-x12", example: INTERCHANGE },
      },
    },
    ({ access, request, id }) =>
      respond(request, readOriginal(access, id), {
        headers: {
          "Content-Type": "application/edi-x12",
          "Content-Disposition": `attachment; filename="message-${id}.edi"`,
        },
      }),
  ),
});
