import { readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { X12Parser } from "node-x12";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { ediPath, ensureFolders } from "@/lib/server/features/edi/folders";
import { sendFiles } from "@/lib/server/features/edi/send-files";
import { QUIET_MS, takeFiles } from "@/lib/server/features/edi/take-files";
import { admin, runMuster, sql } from "../support/muster-in-memory";
import { xmllint } from "../support/programs";
import { sample } from "../support/scratch";
import { AGREEMENT, DEMO_MAP, interchange, order } from "../support/x12";

runMuster();
beforeEach(async () => {
  rmSync(ediPath("in", ".."), { recursive: true, force: true });
  await ensureFolders();
});
afterEach(() => vi.useRealTimers());

const send = async (file) => (await admin.send("POST", "edi/interchanges", "application/edi-x12", file)).body;
const agree = (more = {}) => admin.create("edi-agreements", { ...AGREEMENT, ...more });
const contents = (folder) =>
  readdirSync(ediPath(folder))
    .filter((name) => name !== "acks")
    .map((name) => readFileSync(ediPath(folder, name), "utf8"));
const clean = interchange([order("A1")]);

/** Looks at the folder now, and again after this long. */
async function watchFor(ms) {
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() });
  await takeFiles();
  vi.setSystemTime(Date.now() + ms);
  await takeFiles();
}

test("a file is left alone until there is an agreement and it has stopped growing", async () => {
  for (const name of ["order.EDI", "order.part", ".order.edi"]) writeFileSync(ediPath("in", name), clean.slice(0, 200));
  await watchFor(QUIET_MS.unfinished);
  await agree({ map: DEMO_MAP });
  writeFileSync(ediPath("in", "order.EDI"), clean.slice(0, 300));
  await watchFor(QUIET_MS.whole);
  expect(readdirSync(ediPath("in"))).toHaveLength(3);
  writeFileSync(ediPath("in", "order.EDI"), clean);
  await watchFor(QUIET_MS.whole);
  expect([readdirSync(ediPath("in")).sort(), contents("archive"), contents("out").length]).toEqual([
    [".order.edi", "order.part"],
    [clean],
    1,
  ]);
});

test("after a crash at any step, the order is sent once", async () => {
  await agree();
  // Claimed, and not yet stored.
  writeFileSync(ediPath("work/in", "in-1.a.edi"), clean);
  await Promise.all([takeFiles(), takeFiles()]);
  // Stored, and not yet archived.
  renameSync(ediPath("archive", "in-1.a.edi"), ediPath("work/in", "in-1.a.edi"));
  await takeFiles();
  expect([await admin.pluck("edi/messages", "status"), contents("out").length, contents("out/acks").length]).toEqual([
    ["delivered"],
    1,
    1,
  ]);

  await sql(
    `INSERT INTO "EdiOutgoing" VALUES ('half-written', 'a', false), ('staged', 'b', true), ('taken by the partner', 'c', true)`,
  );
  for (const [name, text] of [
    ["half-written", ""],
    ["staged", "b"],
  ])
    writeFileSync(ediPath("work/out", name), text);
  await Promise.all([sendFiles(), sendFiles()]);
  expect([
    contents("out").filter((text) => text.length < 2),
    contents("work/out"),
    await sql(`SELECT FROM "EdiOutgoing"`),
  ]).toEqual([["a", "b"], [], []]);
});

test("without an agreement an interchange waits with its bytes, and Resume turns it into its orders", async () => {
  const file = Buffer.from(interchange([order("A1"), order("../../A2")]), "latin1");
  expect(await send(file)).toMatchObject({
    suspended: 1,
    items: [
      { id: 1, cause: "agreement", senderId: "ACME", error: expect.stringContaining("Agreement resolution failed") },
    ],
  });
  expect([(await admin.get("edi/messages/1/original")).bytes, contents("out/acks")]).toEqual([file, []]);
  await agree({ isActive: false });
  expect((await admin.create("edi/messages/1/resume")).error).toContain("Switch the agreement “Acme” on");
  await admin.patch("edi-agreements/1", { isActive: true });
  const answers = await Promise.all([1, 2].map(() => admin.post("edi/messages/1/resume")));
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
  expect(await admin.pluck("edi/messages?status=delivered", "orderNumber")).toEqual(["../../A2", "A1"]);
  expect(readdirSync(ediPath("out")).join()).toMatch(/^acks(,order-\d+-\w+\.xml){2}$/);
  const { order: shown, outFile, xml } = await admin.read("edi/messages/1");
  expect(shown).toMatchObject({
    facts: expect.arrayContaining([["Ship to", "Café <&>, 1 High Street"]]),
    lines: [{ quantity: "12 CA" }, { item: "JAM" }],
  });
  expect(readFileSync(ediPath("out", outFile), "utf8")).toBe(xml);
});

test("a repeated control number is held until someone says that it is new, but a rejected one may come again", async () => {
  await agree();
  expect([(await send(clean.replace("SE*13", "SE*1"))).suspended, (await send(clean)).delivered]).toEqual([1, 1]);
  const [{ id, cause }] = (await send(clean.replaceAll("000000001", "1"))).items;
  expect([cause, (await admin.create(`edi/messages/${id}/resume`)).cause, contents("out").length]).toEqual([
    "duplicate",
    "duplicate",
    1,
  ]);
  expect((await admin.create(`edi/messages/${id}/resume?allowDuplicate`)).status).toBe("delivered");
  expect((await admin.create("edi/messages/1/resume")).error).toContain("SE01");
  expect([contents("out").length, contents("out/acks").length]).toEqual([2, 3]);
});

test("an agreement is checked like any record, and its map can be tried first", async () => {
  await agree();
  const refusal = async (more) => (await admin.post("edi-agreements", { ...AGREEMENT, ...more })).body.detail;
  expect(await refusal({ senderId: " acme " })).toContain("is active for the same sender and receiver");
  expect(await refusal({ map: { ...DEMO_MAP, fields: [{ from: "ST01", to: "a><b" }] } })).toContain("at fields.0.to");
  expect(await refusal({ map: { ...DEMO_MAP, namespace: null } })).toContain("A prefix needs a namespace");
  expect((await admin.create("edi/preview", { map: DEMO_MAP, sample: clean })).xml).toContain(
    "<CompanyCode>0001</CompanyCode>",
  );
  expect([await admin.pluck("edi/messages", "id"), contents("out")]).toEqual([[], []]);
});

const THREE_LINES = [/<Number>538686<.*ST COMPANY.*<Quantity>12<.*<Quantity>32<.*<Quantity>12<.*<Totals><Quantity>56</];
const THREE_PARTIES = [/<Number>0080215659<.*<Role>SF<.*<Role>ST<.*<Role>BT<.*<Quantity>2<\/Quantity><Unit>PC</];

test.skipIf(!sample("x12")).each([
  ["940-three-lines", ...THREE_LINES],
  ["940-pipes-one-line", ...THREE_LINES],
  ["940-tilde-three-parties", ...THREE_PARTIES],
  ["940-tilde-crlf", ...THREE_PARTIES],
  ["940-no-ship-to", /<Number>35131<(?!.*<Party>)(?!.*<Totals>).*<Quantity>1<\/Quantity><Unit>EA</],
  ["940-bad-segment-count", /SE01 is “12”, but the number of segments is 9.*W0101, the quantity, is missing/],
  ["940-change-order", /Delimiters are not unique: ISA16 has the wrong width/],
  ["850-tilde", /“850”, not a 940/],
  ["997-rejection", /“997”, not a 940/],
])("%s gives its answer", async (name, expected) => {
  const file = readFileSync(sample(`x12/${name}.edi`), "latin1");
  const [senderQualifier, senderId, receiverQualifier, receiverId] = file.split(file[3]).slice(5, 9);
  await agree({ senderQualifier, senderId, receiverQualifier, receiverId });
  const { items } = await send(file);
  const [xml] = contents("out");
  expect([items.length, xml ?? items[0].error]).toEqual([1, expect.stringMatching(expected)]);
  if (xml) xmllint?.(xml, "--noout");
  const answers = contents("out/acks").map((text) =>
    new X12Parser(true).parse(text).functionalGroups[0].transactions[0].segments.at(-1).valueOf(1),
  );
  expect(answers).toEqual(/change|997/.test(name) ? [] : [xml ? "A" : "R"]);
});

test("an order that is too large, or whose XML would be, is suspended alone, and its file opens whole", async () => {
  const fields = Array.from({ length: 199 }, (_, n) => ({ from: "W0502", to: `${"F".repeat(190)}${n}` }));
  const map = { root: "O", fields: [{ each: "W01", to: "Line", fields }] };
  const { id } = await agree({ map });
  const lines = (number, count, line) => [`W05*N*${number}`, ...Array(count).fill(line)];
  const wide = lines("Wide", 1_000, "W01*1*CA");
  const file = interchange([wide, lines("Long", 200_000, "W01*1*CA**VN*SOME-LONG-ITEM"), order("A1")]);
  const { items } = await send(file);
  expect(items).toMatchObject([
    { orderNumber: "Wide", status: "suspended", error: expect.stringContaining("20 MB") },
    { orderNumber: "Long", status: "suspended", error: expect.stringContaining("200,000 segments") },
    { orderNumber: "A1", status: "delivered" },
  ]);
  expect((await admin.get(`edi/messages/${items[1].id}/original`)).body === file).toBe(true);
  // Only the start of the long one is held, so it cannot be corrected. That is also found for a message stored earlier.
  const correctable = () =>
    Promise.all([0, 1].map(async (at) => (await admin.read(`edi/messages/${items[at].id}`)).correctable));
  expect(await correctable()).toEqual([expect.stringContaining("W05*N*Wide"), null]);
  for (const name of ["down", "migration"])
    await sql(readFileSync(`prisma/migrations/20261225000017_edi_abridged/${name}.sql`, "utf8"));
  expect(await correctable()).toEqual([expect.stringContaining("W05*N*Wide"), null]);
  expect((await admin.post("edi/preview", { map, sample: interchange([wide]) })).status).toBe(413);
  await admin.patch(`edi-agreements/${id}`, { map: null });
  expect((await admin.post(`edi/messages/${items[0].id}/resume`)).body.status).toBe("delivered");
});
