import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { admin, runMuster, sql, userWith } from "../support/muster-in-memory";
import { AGREEMENT, interchange, order } from "../support/x12";

runMuster();

const send = async (file) => (await admin.send("POST", "edi/interchanges", "application/edi-x12", file)).body;
const agree = () => admin.create("edi-agreements", AGREEMENT);
const faulty = (number) => order(number).with(6, "W01**1*CA");
const mend = (text) => text.replace("W01**1*CA", "W01*12*CA**VN*TEA>GREEN");
const numbers = async (state) => (await admin.pluck(`edi/messages?state=${state}`, "orderNumber")).sort();
const states = async (file) => (await send(file)).items.map(({ state }) => state);
async function correct(id, change, search = "", client = admin) {
  const segments = change((await admin.read(`edi/messages/${id}`)).correctable);
  return client.post(`edi/messages/${id}/corrections${search}`, { segments });
}

test("an order is corrected in two steps, and the file and who changed what are kept", async () => {
  await agree();
  const file = interchange([order("A1"), faulty("A11")]);
  await send(file);
  expect((await admin.read("edi/messages/2")).order.lines[0].quantity).toBe("");
  expect((await correct(2, mend, "?dryRun")).body.items).toEqual([
    { orderNumber: "A11", state: "delivered", error: null },
  ]);
  expect(await numbers("delivered")).toEqual(["A1"]);
  const editor = await userWith({ permissions: { "/edi": ["read", "update"] } });
  await correct(2, (text) => text.replace("W01**1*CA", "W01*11*CA"), "", editor);
  expect((await admin.create("edi/messages/2/resume")).error).toContain("the lines add up to 14");
  const segments = (await admin.read("edi/messages/2")).correctable.replace("W76*15", "W76*14");
  const answers = await Promise.all([1, 2].map(() => admin.post("edi/messages/2/corrections", { segments })));
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
  expect(await admin.read("edi/messages/2")).toMatchObject({
    xml: expect.stringContaining("<Quantity>11</Quantity>"),
    actions: [
      { kind: "corrected", removed: ["W76*15~"], added: ["W76*14~"] },
      { actorName: (await editor.read("me")).name, removed: ["W01**1*CA~"], added: ["W01*11*CA~"] },
    ],
  });
  expect([(await admin.get("edi/messages/2/original")).body, await numbers("delivered")]).toEqual([
    file,
    ["A1", "A11"],
  ]);
  await admin.delete(`users/${editor.user.id}`);
  await admin.delete(`trash/users/${editor.user.id}`);
  expect((await admin.read("edi/messages/2")).actions[1].actorName).toBe("An erased user");
});

test.each([
  [(text) => text.replace("ACME", "OTHER"), "The ISA belongs to the whole interchange"],
  [(text) => `${text}ST*940*2~`, "one order"],
  [(text) => text.replace("GS*", "W01*1*CA~GS*"), "one order"],
  [(text) => text + text, "one interchange"],
  [(text) => `${text}\0`, "NUL"],
  [() => "", "empty"],
])("a correction that is not this one order is refused (%#)", async (change, reason) => {
  await agree();
  await send(interchange([faulty("A1")]));
  const { status, body } = await correct(1, change);
  expect([status, body.detail]).toEqual([422, expect.stringContaining(reason)]);
  expect((await admin.read("edi/messages/1")).actions).toEqual([]);
});

test("the orders of a corrected interchange go on from the correction, also after their agreement was off", async () => {
  await agree();
  await send(interchange([order("A1"), faulty("A2")]).replace("*240531*", "*20240531*"));
  const { body } = await correct(1, (text) => text.replace("*20240531*", "*240531*"));
  expect(body.resumed).toEqual({ delivered: 1, suspended: 1, repeated: 0 });
  expect(await admin.create("edi/messages/2/resume")).toMatchObject({
    error: expect.stringContaining("W0101"),
    actions: [{ kind: "corrected" }],
  });
  await admin.patch("edi-agreements/1", { isActive: false });
  expect((await correct(2, mend)).body).toMatchObject({ cause: "agreement", orderNumber: "A2", agreementId: 1 });
  await admin.patch("edi-agreements/1", { isActive: true });
  await admin.create("edi/messages/2/resume");
  expect(await numbers("delivered")).toEqual(["A1", "A2"]);
});

test("a message is closed with a reason and reopened, and old clients see it as suspended throughout", async () => {
  await agree();
  await send(interchange([faulty("A1")]));
  const change = (body) => admin.patch("edi/messages/1", body);
  expect((await change({ state: "closed", reason: " " })).status).toBe(422);
  expect((await change({ state: "closed", reason: "By phone" })).body).toMatchObject({
    state: "closed",
    reason: "By phone",
  });
  expect([await numbers("suspended"), await admin.pluck("edi/messages?status=suspended", "id")]).toEqual([[], [1]]);
  expect((await admin.post("edi/messages/1/resume?allowDuplicate")).status).toBe(409);
  expect((await change({ state: "suspended" })).body.actions).toMatchObject([{ kind: "reopened" }, { kind: "closed" }]);
  expect(await numbers("suspended")).toEqual(["A1"]);
});

test("only a later delivery of the same order replaces a message, and an interchange needs all of its orders", async () => {
  await agree();
  await send(interchange([faulty("A1"), faulty("A11"), faulty("A1").with(0, "W05*F*A1")]));
  await send(interchange([order("A1"), order("B")], { control: 2 }).replace("IEA*1", "IEA*2"));
  await send(interchange([order("A1")], { control: 3 }).replace("*P*>", "*T*>"));
  expect(await numbers("replaced")).toEqual([]);
  await send(interchange([order("A1")], { control: 4 }));
  expect((await admin.read("edi/messages?state=replaced")).items).toMatchObject([{ id: 1, relatedId: 6 }]);
  await send(interchange([order("B"), faulty("A1")], { control: 5 }));
  expect(await admin.pluck("edi/messages?state=replaced", "id")).toEqual([4, 1]);
  expect((await admin.create("edi/messages/1/resume")).state).toBe("replaced");
  expect((await admin.patch("edi/messages/1", { state: "suspended" })).body.state).toBe("suspended");
});

test.each(["onlyNew", "allowDuplicate"])(
  "under its old number, a corrected file delivers only what is new with %s",
  async (flag) => {
    await agree();
    await send(interchange([order("A1"), faulty("A11")]));
    const [{ id }] = (await send(interchange([order("A1"), order("A11")]))).items;
    expect(await admin.create(`edi/messages/${id}/resume?${flag}`)).toMatchObject({
      status: "delivered",
      orderNumber: "A11",
    });
    expect([await numbers("delivered"), await numbers("suspended")]).toEqual([["A1", "A11"], []]);
    const [repeat] = await admin.pluck("edi/messages?state=repeated", "id");
    expect((await admin.create(`edi/messages/${repeat}/resume`)).state).toBe("repeated");
    await admin.create(`edi/messages/${repeat}/resume?allowDuplicate`);
    expect(await numbers("delivered")).toEqual(["A1", "A1", "A11"]);
  },
);

test("an order is a repeat however it is spelled, at the same moment or in the same file, but not once it has changed", async () => {
  await agree();
  const receipts = await Promise.all([1, 2].map((control) => send(interchange([order("A1")], { control }))));
  expect(receipts.map(({ delivered }) => delivered).sort()).toEqual([0, 1]);
  const respelled = interchange([order("B"), order("A1"), order("B")], { control: 3 })
    .replace("*P*>", "*P*:")
    .replaceAll("TEA>", "TEA:")
    .replaceAll("G69*Tea", "G69*Tea *")
    .replaceAll("*", "|")
    .replaceAll("~", "\r\n");
  expect(await states(respelled)).toEqual(["delivered", "repeated", "repeated"]);
  expect(await states(interchange([order("A1").with(7, "G69*Coffee")], { control: 4 }))).toEqual(["delivered"]);
  expect(await states(interchange([order("A1")], { control: 5 }))).toEqual(["suspended"]);
});

test("messages from before the migration are known as delivered and as replaced", async () => {
  await agree();
  await send(interchange([faulty("A1"), faulty("A11")]).replaceAll("*", "|"));
  await send(interchange([order("A1")], { control: 2 }));
  for (const name of ["down", "migration"])
    await sql(readFileSync(`prisma/migrations/20261224000013_edi_corrections/${name}.sql`, "utf8"));
  expect(await numbers("replaced")).toEqual(["A1"]);
  expect(await states(interchange([order("A1"), order("A11")], { control: 3 }))).toEqual(["repeated", "delivered"]);
  expect(await numbers("replaced")).toEqual(["A1", "A11"]);
});

test("the orders that wait for an agreement are previewed, and resumed together, oldest first", async () => {
  await send(interchange([order("A1"), faulty("A2")]) + interchange([order("A3")], { control: 2 }));
  await send(interchange([order("X")]).replace("ACME ", "ACME2"));
  expect(await admin.pluck("edi/messages?cause=agreement&senderId=acme", "id")).toEqual([2, 1]);
  const preview = (position) => admin.create("edi/preview", { messageId: 1, position });
  expect(await preview(2)).toMatchObject({ orders: 2, fault: expect.stringContaining("W0101") });
  const { xml } = await preview(1);
  await agree();
  expect((await admin.create("edi/messages/2/resume?all")).resumed).toEqual({
    delivered: 2,
    suspended: 1,
    repeated: 0,
  });
  const [first, second] = await Promise.all([1, 2].map((id) => admin.read(`edi/messages/${id}`)));
  expect([first.xml, first.outFile < second.outFile]).toEqual([xml, true]);
  expect(await admin.pluck("edi/messages?cause=agreement", "senderId")).toEqual(["ACME2"]);
});

test("a version that may be outdated, or was corrected here already, waits for a decision", async () => {
  await agree();
  let control = 0;
  const sent = (...orders) => states(interchange(orders, { control: ++control }));
  const cancelled = (number) => order(number).with(0, `W05*F*${number}`);
  await sent(faulty("A"), faulty("B"));
  await correct(1, (text) => text.replace("W01**1*CA", "W01*12*CA"));
  expect(await sent(order("A"), cancelled("B"))).toEqual(["suspended", "delivered"]);
  expect((await correct(2, mend)).body).toMatchObject({
    state: "suspended",
    error: expect.stringContaining("Outdated"),
  });
  expect((await admin.create("edi/messages/3/resume?allowDuplicate")).state).toBe("delivered");
  expect(await sent(order("C"), cancelled("C"), order("C"))).toEqual(["delivered", "delivered", "suspended"]);
  const noted = (note) => order("D").with(7, `G69*Keep ${note} C`);
  expect([await sent(noted("<5")), await sent(noted(">5"))]).toEqual([["delivered"], ["delivered"]]);
});

test("a mere repeat replaces no change that is waiting", async () => {
  await agree();
  for (const [at, body] of [order("A"), faulty("A"), order("A")].entries())
    await send(interchange([body], { control: at + 1 }));
  expect(await admin.pluck("edi/messages?state=suspended", "id")).toEqual([2]);
});
