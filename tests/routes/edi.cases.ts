import { AGREEMENT, DEMO_MAP, interchange, order } from "../support/x12";
import type { Case } from "./cases";
import { onceFor } from "./samples";

const type = "application/edi-x12";
let control = 0;

async function newFile(admin, change = (segments) => segments) {
  await onceFor(admin, "agreement", () => admin.create("edi-agreements", AGREEMENT));
  control += 1;
  return interchange([change(order(`A${control}`))], { control });
}

/** Arranges a request about a message whose order lacks a quantity. */
const onSuspended =
  (arrange) =>
  async ({ admin }) => {
    const file = await newFile(admin, (segments) => segments.with(6, "W01**1*CA"));
    const [{ id }] = (await admin.send("POST", "edi/interchanges", type, file)).body.items;
    return { at: { id }, ...arrange(await admin.read(`edi/messages/${id}`), file) };
  };

const [read, update] = [
  ["/edi", "read"],
  ["/edi", "update"],
];

export const cases: Case[] = [
  { route: "GET /edi", needs: read, title: "EDI" },
  {
    route: "POST /api/edi/interchanges",
    needs: ["/edi", "create"],
    arrange: async ({ admin }) => ({ type, body: await newFile(admin), gives: { delivered: 1 } }),
  },
  {
    route: "POST /api/edi/preview",
    needs: read,
    arrange: () => ({ body: { map: DEMO_MAP, sample: interchange([order("A")]) }, gives: "<OrderNo>940" }),
  },
  {
    route: "GET /api/edi/messages",
    needs: read,
    arrange: onSuspended(({ id }) => ({ query: "pageSize=1", gives: { items: [{ id }] } })),
  },
  {
    route: "GET /api/edi/messages/[id]",
    needs: read,
    arrange: onSuspended(({ id }) => ({ gives: { id, state: "suspended" } })),
  },
  { route: "GET /api/edi/messages/[id]/original", needs: read, arrange: onSuspended((_, file) => ({ gives: file })) },
  {
    route: "PATCH /api/edi/messages/[id]",
    needs: update,
    arrange: onSuspended(() => ({ body: { state: "closed", reason: "Ordered by phone" }, gives: { state: "closed" } })),
  },
  {
    route: "POST /api/edi/messages/[id]/corrections",
    needs: update,
    arrange: onSuspended(({ correctable }) => ({
      body: { segments: correctable.replace("W01**1*CA", "W01*12*CA") },
      gives: { state: "delivered" },
    })),
  },
  {
    // The same control number again is held up, until someone allows it.
    route: "POST /api/edi/messages/[id]/resume",
    needs: update,
    async arrange({ admin }) {
      const send = async (file) => (await admin.send("POST", "edi/interchanges", type, file)).body.items[0];
      await send(await newFile(admin));
      return {
        at: await send(interchange([order(`B${control}`)], { control })),
        query: "allowDuplicate",
        gives: { state: "delivered" },
      };
    },
  },
];
