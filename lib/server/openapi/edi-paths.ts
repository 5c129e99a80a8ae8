import { answer, ONE, operation, PAGING, parameter, tagged, takes, type Paths } from "./operations";
import { ANY_OBJECT, objectOf, orNull, pageOf, TEXT } from "./record-schemas";

export const ediPaths = (): Paths =>
  tagged("EDI", {
    "/api/edi/interchanges": {
      post: operation("receiveInterchanges", "Hand in an X12 file", answer("Its messages"), {
        requestBody: takes("x12"),
      }),
    },
    "/api/edi/messages": {
      get: operation("listMessages", "The messages, newest first", answer("A page", pageOf(ANY_OBJECT)), {
        parameters: [...PAGING, parameter("query", "status", "delivered or suspended")],
      }),
    },
    "/api/edi/messages/{id}": {
      get: operation("readMessage", "A message with its segments and XML", answer("The message"), ONE),
    },
    "/api/edi/messages/{id}/resume": {
      post: operation("resumeMessage", "Process it again", answer("The message"), ONE),
    },
    "/api/edi/messages/{id}/original": {
      get: operation(
        "readOriginal",
        "The file as it came",
        { 200: { description: "Its bytes", content: { "application/edi-x12": { schema: TEXT } } } },
        ONE,
      ),
    },
    "/api/edi/preview": {
      post: operation(
        "previewMap",
        "What a map makes of a sample; nothing is stored",
        answer("The XML", objectOf({ xml: TEXT })),
        { requestBody: takes("document", objectOf({ sample: TEXT, "map?": orNull(ANY_OBJECT) })) },
      ),
    },
  });
