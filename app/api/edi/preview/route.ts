import { EDI_VIEW } from "@/lib/resources/declared/edi";
import { previewMap } from "@/lib/server/features/edi/messages";
import { EDI, PREVIEW, SAMPLE } from "@/lib/server/features/edi/openapi";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    {
      view: EDI_VIEW,
      action: "read",
      answers: "document",
      describe: {
        id: "previewMap",
        tag: EDI,
        summary: "What a map makes of a sample; nothing is stored",
        takes: SAMPLE,
        gives: PREVIEW,
      },
    },
    async ({ access, body }) => previewMap(access, await body()),
  ),
});
