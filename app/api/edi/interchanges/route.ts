import { t } from "@/lib/messages/translate";
import { EDI_VIEW } from "@/lib/resources/declared/edi";
import { allowOnly, readText } from "@/lib/resources/lists/parameters";
import { limits } from "@/lib/resources/values/limits";
import { EDI, INTERCHANGE, RECEIPT } from "@/lib/server/features/edi/openapi";
import { receiveFile } from "@/lib/server/features/edi/receive";
import { readBody } from "@/lib/server/http/body";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    {
      view: EDI_VIEW,
      action: "create",
      answers: "document",
      query(parameters) {
        allowOnly(parameters.keys(), ["name"]);
        return readText(parameters, "name") || t("edi.sentToApi");
      },
      describe: {
        id: "receiveInterchanges",
        tag: EDI,
        summary: "Hand in an X12 file",
        takes: { as: "x12", example: INTERCHANGE },
        gives: { description: "Its messages", example: RECEIPT },
      },
    },
    async ({ access, request, query: name }) =>
      receiveFile(access, { name, bytes: await readBody("x12", request, limits.ediBytes) }),
  ),
});
