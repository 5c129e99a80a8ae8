import { EDI_CAUSES, EDI_STATES } from "@/lib/contracts/edi";
import { PARTNER_FIELDS } from "@/lib/resources/declared/edi";
import { answer, idIn, ONE, operation, PAGING, parameter, tagged, takes, type Paths } from "./operations";
import { ANY_OBJECT, ID, objectOf, orNull, pageOf, TEXT, type Schema } from "./record-schemas";

const flag = (name: string, description: string): Schema => parameter("query", name, description, { type: "boolean" });
const DRY_RUN = flag("dryRun", "Only says what would come of each order, as {items, hasMore}");

export const ediPaths = (): Paths =>
  tagged("EDI", {
    "/api/edi/interchanges": {
      post: operation("receiveInterchanges", "Hand in an X12 file", answer("Its messages"), {
        requestBody: takes("x12"),
      }),
    },
    "/api/edi/messages": {
      get: operation("listMessages", "The messages, newest first", answer("A page", pageOf(ANY_OBJECT)), {
        parameters: [
          ...PAGING,
          parameter("query", "status", "delivered or suspended"),
          parameter("query", "state", "Here suspended means still open", { type: "string", enum: [...EDI_STATES] }),
          parameter("query", "cause", "Why it was suspended", { type: "string", enum: [...EDI_CAUSES] }),
          ...PARTNER_FIELDS.map((name) => parameter("query", name, "As in the ISA, in any case")),
        ],
      }),
    },
    "/api/edi/messages/{id}": {
      get: operation("readMessage", "A message with its segments and XML", answer("The message"), ONE),
      patch: operation("changeMessageState", "Close it with a reason, or reopen it", answer("The message"), {
        ...ONE,
        requestBody: takes(
          "document",
          objectOf({ state: { type: "string", enum: ["closed", "suspended"] }, "reason?": TEXT }),
        ),
      }),
    },
    "/api/edi/messages/{id}/corrections": {
      post: operation("correctMessage", "Correct its segments and resume it", answer("The message"), {
        parameters: [idIn(), DRY_RUN],
        requestBody: takes("document", objectOf({ segments: TEXT })),
      }),
    },
    "/api/edi/messages/{id}/resume": {
      post: operation("resumeMessage", "Process it again", answer("The message"), {
        parameters: [
          idIn(),
          flag("onlyNew", "Passes over a used control number, and delivers no order twice"),
          flag("allowDuplicate", "The same, but a message that has nothing but repeats is delivered again"),
          flag("all", "Resumes all that wait for the agreement of its partners"),
          DRY_RUN,
        ],
      }),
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
        answer("The XML", objectOf({ xml: TEXT, "orders?": ID, "segments?": TEXT, "fault?": orNull(TEXT) })),
        {
          requestBody: takes(
            "document",
            objectOf({ "sample?": TEXT, "messageId?": ID, "position?": ID, "map?": orNull(ANY_OBJECT) }),
          ),
        },
      ),
    },
  });
