import { describe, expect, onTestFinished, test } from "vitest";
import { migrateDown, migrateUp } from "@/lib/server/platform/db/migrate";
import { runtime } from "@/lib/server/platform/runtime";
import { admin, runMuster, sql } from "../support/muster-in-memory";

runMuster();

const up = () => migrateUp(runtime().pool, () => {});

/** To where summaries and events are English. That last step loses nothing, so it takes no force. */
async function down() {
  onTestFinished(async () => void (await up()));
  const laterOnes = `SELECT FROM _prisma_migrations WHERE migration_name >= '20261224000016'`;
  while ((await sql(laterOnes)).length > 0) await migrateDown(runtime().pool, { force: true });
  expect(await migrateDown(runtime().pool, { force: false })).toMatch(/_codes_for_texts$/);
}

const storedSummaries = async () =>
  (await sql(`SELECT summary FROM "ChangeSet" ORDER BY id`)).map((row) => row.summary);

const addChangeSets = (summaries) =>
  sql(
    `INSERT INTO "ChangeSet" ("actorName", source, summary, resources)
     SELECT 'Operator', 'command', summary, '{employees}' FROM unnest($1::text[]) AS summary`,
    [summaries],
  );

const COUNTED = [
  "Added 1 employee",
  "Import: added 2 departments, added 1,210,495 employees, changed 1 employee",
  "Undo: changed 1,000 persons, deleted 1 custom field, restored 2 custom fields",
  "FHIR: changed 1 person",
  "Changed 1 user, changed 3 roles, changed 1 view, deleted 2 agreements",
  "Erased 12 employees",
  "Changed nothing",
  "Import: changed nothing",
];
// prettier-ignore
const ODD = ["", "Added 1 employees", "Added 1000 employees", "added 1 employee", "Undo: Added 1 employee", "Undo: ",
  "Added 1 employee, ", "Sync: added 1 employee", "Erased 1 gadget", 'Ünïcode {x} "quoted"'];

describe("English summaries from before change sets had counts", () => {
  test("become counts, read as they did, and come back on the way down", async () => {
    const all = [...COUNTED, ...ODD];
    await down();
    await addChangeSets(all);
    await up();
    const stored = await storedSummaries();
    expect(stored.flatMap(({ text }) => text ?? [])).toEqual(ODD);
    expect(stored[1]).toEqual({
      occasion: "import",
      counts: [
        { resource: "departments", action: "create", count: 2 },
        { resource: "employees", action: "create", count: 1_210_495 },
        { resource: "employees", action: "update", count: 1 },
      ],
    });
    expect(all.filter((_, at) => stored[at].isErasure)).toEqual(["Erased 12 employees", "Erased 1 gadget"]);
    expect(await admin.pluck("change-sets", "summary")).toEqual(all.toReversed());
    await down();
    expect(await storedSummaries()).toEqual(all);
  });

  test("are stored as new ones are, so an empty change set is still used again", async () => {
    await admin.create("persons", { name: "Ada" });
    const { changeSetId } = await admin.patch("persons/1", { name: "Ada" });
    await admin.delete("persons/1");
    await admin.delete("trash/persons/1");
    await admin.create("persons", { name: "Grace" });
    const stored = await storedSummaries();
    await down();
    const english = ["Added 1 person", "Changed nothing", "Deleted 1 person", "Erased 1 person", "Added 1 person"];
    expect(await storedSummaries()).toEqual(english);
    await up();
    expect(await storedSummaries()).toEqual(stored);
    expect((await admin.patch("persons/2", { name: "Grace" })).changeSetId).toBe(changeSetId);
  });
});

test("English security events become codes, read as they did, and come back on the way down", async () => {
  const events = [
    ["Signed in", "password", "signedIn", "byPassword"],
    ["Signed in", "Google", "signedIn", "Google"],
    ["Sign-in failed", "wrong code", "signInFailed", "wrongCode"],
    ["Link used", "reset", "linkUsed", "resetLink"],
    ["Mail not sent", "invitation: the mail server failed", "mailNotSent", "invitationFailed"],
    ["Key created", "all", "keyCreated", "all"],
    ["Key revoked", "wrongCode", "keyRevoked", "wrongCode"],
    ["Second factor added", null, "secondFactorAdded", null],
    ["Something else", "one", "Something else", "one"],
  ];
  const english = events.map(([kind, detail]) => ({ kind, detail }));
  const { id } = await admin.create("users", { name: "Ada", emailAddress: "ada@example.org" });
  const stored = () => sql(`SELECT kind, detail FROM "SecurityEvent" WHERE "userId" = $1 ORDER BY id`, [id]);
  await down();
  for (const { kind, detail } of english)
    await sql(`INSERT INTO "SecurityEvent" ("userId", kind, detail) VALUES ($1, $2, $3)`, [id, kind, detail]);
  await up();
  expect(await stored()).toEqual(events.map(([, , kind, detail]) => ({ kind, detail })));
  const read = (await admin.read(`accounts/${id}`)).events.map(({ kind, detail }) => ({ kind, detail }));
  expect(read).toEqual(expect.arrayContaining([...english, { kind: "Account created", detail: null }]));
  await down();
  expect(await stored()).toEqual(english);
});
