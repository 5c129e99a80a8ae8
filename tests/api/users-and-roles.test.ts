import { afterEach, describe, expect, test } from "vitest";
import { actions } from "@/lib/resources/model/view";
import { flattenViews } from "@/lib/resources/views";
import { employee } from "../support/api-client";
import { signIn } from "../support/cookie-session";
import { admin, anonymous, clientOf, runMuster, sql, userWith } from "../support/muster-in-memory";
import { PASSWORD } from "../support/users";

runMuster();

const [ADMINISTRATOR, EDITOR, VIEWER] = [1, 2, 3];
const ada = { name: "Ada", emailAddress: "ada@example.com" };
const reading = (view) => [{ view, actions: ["read"] }];
const everythingStored = async () =>
  JSON.stringify(
    await Promise.all(
      ["User", "Change", "ChangeSet", "IdempotencyKey", "SecurityEvent"].map((table) =>
        sql(`SELECT * FROM "${table}"`),
      ),
    ),
  );

describe("the API", () => {
  test("a fresh database has three roles, and the View tree", async () => {
    expect(await admin.pluck("roles", "name")).toEqual(["Administrator", "Editor", "Viewer"]);
    expect((await admin.read(`roles/${EDITOR}`)).permissions.map(({ view }) => view)).toEqual([
      "/",
      "/calendar",
      "/departments",
      "/edi",
      "/employees",
      "/history",
      "/import-profiles",
      "/org-chart",
      "/persons",
      "/trash",
    ]);
    const { items, total } = await admin.read("views");
    expect([total, items.map((view) => view.viewQualifiedName)]).toEqual([
      items.length,
      flattenViews().map(({ path }) => path),
    ]);
    expect(items.find(({ viewName }) => viewName === "Users").viewParent.name).toBe("Administration");
    for (const answer of [
      await admin.post("views", {}),
      await admin.delete("views/1"),
      await admin.post("views/bulk", {}),
    ])
      expect(answer.status).toBe(405);
  });

  test("a role and a user are made, read back, sent back unchanged, and take effect", async () => {
    await admin.create("departments", { name: "Sales" });
    await admin.createMany("employees", [
      employee("In Side", { departmentId: 1, birthDate: "1990-01-01" }),
      employee("Out Side"),
    ]);
    const wanted = {
      name: "Sales",
      permissions: reading("/employees"),
      hiddenFields: { employees: ["birthDate"] },
      departmentIds: [1],
    };
    const role = await admin.create("roles", wanted);
    const claims = [{ type: "costCentre", value: "4711" }];
    const user = await admin.create("users", {
      ...ada,
      roleIds: [role.id],
      claims,
      birthDate: "1815-12-10",
      employeeId: 1,
      password: PASSWORD,
    });
    expect(role).toMatchObject({ ...wanted, isActive: true, readOnlyFields: {} });
    expect(user).toMatchObject({
      isActive: true,
      claims,
      roles: [{ id: role.id, name: "Sales" }],
      employee: { name: "In Side" },
    });
    for (const [path, record] of [
      [`roles/${role.id}`, role],
      [`users/${user.id}`, user],
    ]) {
      expect(await admin.read(path)).toEqual(record);
      expect((await admin.put(path, record)).body).toEqual(record);
    }

    const client = clientOf({ email: "ADA@example.com", password: PASSWORD });
    expect(await client.read("me")).toMatchObject({ roles: ["Sales"], claims, permissions: wanted.permissions });
    expect((await client.read("employees")).items).toEqual([
      expect.not.objectContaining({ birthDate: expect.anything() }),
    ]);
  });

  test("a password is never given back, stored in the clear, or undone", async () => {
    const {
      body: { id },
    } = await admin.post("users", { ...ada, password: "first secret" }, { "idempotency-key": "k" });
    const { body, changeSetId } = await admin.patch(`users/${id}`, { password: "second secret" });
    expect(JSON.stringify([body, await admin.read("users"), await admin.read(`accounts/${id}`)])).not.toMatch(
      /secret|argon2|"password"/,
    );
    expect(await everythingStored()).not.toMatch(/(first|second) secret/);
    expect((await admin.get("users?sort=password")).status).toBe(400);
    expect((await admin.undo(changeSetId)).status).toBe(409);
    expect((await clientOf({ email: ada.emailAddress, password: "second secret" }).get("me")).status).toBe(200);
  });

  test("users sort and filter by role and by being active", async () => {
    await admin.createMany("users", [
      { ...ada, roleIds: [VIEWER], isActive: false },
      { name: "Bo", emailAddress: "bo@example.com", roleIds: [EDITOR] },
    ]);
    expect(await admin.pluck("users?sort=-roles", "name")).toEqual(["Ada", "Bo", "Admin"]);
    expect(await admin.pluck("users?filter[isActive]=true&filter[roles][contains]=edit", "name")).toEqual(["Bo"]);
    const { nextCursor } = await admin.read("users?sort=isActive&pageSize=1");
    expect(await admin.pluck(`users?sort=isActive&after=${nextCursor}`, "name")).toEqual(["Admin", "Bo"]);
  });

  test.each([
    ["users", { ...ada, emailAddress: "Admin@Example.com" }, 409, "emailAddress"],
    ["users", { ...ada, roleIds: [99] }, 422, "roleIds"],
    ["users", { ...ada, isActive: "yes" }, 422, "isActive"],
    ["users", { ...ada, claims: [{ type: "a\0", value: "b" }] }, 422, "claims"],
    ["users", { ...ada, password: "short" }, 422, "password"],
    ["users", { ...ada, passwordHash: "x" }, 422, "passwordHash"],
    ["roles", { name: "R", permissions: reading("/nowhere") }, 422, "permissions"],
    ["roles", { name: "R", permissions: [{ view: "/persons", actions: ["rule"] }] }, 422, "permissions"],
    ["roles", { name: "R", hiddenFields: { employees: ["salary"] } }, 422, "hiddenFields"],
    ["roles", { name: "R", hiddenFields: { Employees: ["phone"] } }, 422, "hiddenFields"],
    ["roles", { name: "R", hiddenFields: { employees: ["lastName"] } }, 422, "hiddenFields"],
    ["roles", { name: "R", departmentIds: [99] }, 422, "departmentIds"],
    ["roles", { name: "R", builtIn: "administrator" }, 422, "builtIn"],
  ])("%s: %j is refused on its field", async (resource, body, status, field) => {
    const answer = await admin.post(resource, body);
    expect([answer.status, Object.keys(answer.body.errors)]).toEqual([status, [field]]);
  });

  test("a role that is switched off or deleted gives nothing, and comes back unchanged", async () => {
    const role = await admin.create("roles", { name: "R", permissions: reading("/persons") });
    const client = await userWith("R");
    const path = `roles/${role.id}`;
    const steps = [
      () => admin.patch(path, { isActive: false }),
      () => admin.patch(path, { isActive: true }),
      () => admin.delete(path),
      () => admin.post(`${path}/restore`),
    ];
    const statuses = [];
    for (const step of steps) statuses.push(await step().then(async () => (await client.get("persons")).status));
    expect(statuses).toEqual([403, 200, 403, 200]);
  });

  test.each([
    ["suspended", (id) => admin.patch(`users/${id}`, { isActive: false })],
    ["deleted", (id) => admin.delete(`users/${id}`)],
  ])("a user who is %s fails on the next request, by cookie, password and key", async (_, end) => {
    const client = await userWith("Viewer");
    const session = await signIn(client.user);
    const { key } = await client.create("me/keys", { name: "K" });
    await end(client.user.id);
    expect([
      await session.status(),
      (await client.get("me")).status,
      (await anonymous.get("me", { "x-psk": key })).status,
    ]).toEqual([401, 401, 401]);
  });
});

describe("nobody grants more than they hold", () => {
  const helpdesk = {
    permissions: { "/admin/users": actions, "/admin/roles": actions, "/persons": ["read"], "/employees": ["read"] },
    hiddenFields: { employees: ["phone"] },
  };
  const weaker = {
    name: "Weaker",
    permissions: reading("/employees"),
    hiddenFields: { employees: ["phone", "notes"] },
  };

  test("not by a role", async () => {
    const client = await userWith(helpdesk);
    const { id } = await client.create("roles", weaker);
    for (const more of [
      { hiddenFields: {} },
      { permissions: reading("/departments") },
      { permissions: [{ view: "/persons", actions: ["update"] }], isActive: false },
    ]) {
      expect((await client.patch(`roles/${id}`, more)).status).toBe(403);
      expect((await client.post("roles", { ...weaker, name: "New", ...more })).status).toBe(403);
    }
    expect((await client.patch(`roles/${EDITOR}`, { permissions: [] })).status).toBe(403);
    expect((await client.delete(`roles/${EDITOR}`)).status).toBe(403);
  });

  test("not by a wider scope", async () => {
    await admin.createMany("departments", [{ name: "Sales" }, { name: "Legal" }]);
    const client = await userWith({ ...helpdesk, departmentIds: [1] });
    const statusFor = async (departmentIds) => (await client.post("roles", { ...weaker, departmentIds })).status;
    expect([await statusFor(null), await statusFor([1, 2]), await statusFor([1])]).toEqual([403, 403, 201]);
  });

  test("not by giving a role, to others or to themselves, in bulk or by an undo", async () => {
    const client = await userWith(helpdesk);
    const { id } = await admin.create("users", { ...ada, roleIds: [EDITOR] });
    const demotion = await admin.patch(`users/${id}`, { roleIds: [] });
    const attempts = [
      client.post("users", { name: "Bo", emailAddress: "bo@example.com", roleIds: [ADMINISTRATOR] }),
      client.patch(`users/${client.user.id}`, { roleIds: [ADMINISTRATOR] }),
      client.post("users/bulk", { update: [{ id, roleIds: [VIEWER] }] }),
      client.undo(demotion.changeSetId),
    ];
    expect((await Promise.all(attempts)).map(({ status }) => status)).toEqual([403, 403, 403, 403]);
  });

  test("nor takes over a stronger account by a password, an email, a link or its second factor", async () => {
    const client = await userWith(helpdesk);
    const { id } = (await userWith("Editor")).user;
    const attempts = [
      client.patch(`users/${id}`, { password: "mine now, thanks" }),
      client.patch(`users/${id}`, { emailAddress: "mine@example.com" }),
      client.patch(`users/${id}`, { roleIds: [] }),
      client.post(`accounts/${id}/link`),
      client.delete(`accounts/${id}/second-factor`),
      client.delete(`accounts/${id}/sessions`),
    ];
    expect((await Promise.all(attempts)).map(({ status }) => status)).toEqual(Array(6).fill(403));
  });

  test("nor while the stronger account's role is in the trash", async () => {
    const client = await userWith(helpdesk);
    const role = await admin.create("roles", { name: "Strong", permissions: reading("/departments") });
    const { id } = (await userWith("Strong")).user;
    await admin.delete(`roles/${role.id}`);
    expect([
      (await client.patch(`users/${id}`, { password: "mine now, thanks" })).status,
      (await client.post(`accounts/${id}/link`)).status,
    ]).toEqual([403, 403]);
  });

  test("nor turns a key into its owner's password", async () => {
    const client = await userWith(helpdesk);
    const byKey = { "x-psk": (await client.create("me/keys", { name: "K" })).key };
    const { id } = client.user;
    const attempts = [
      anonymous.patch(`users/${id}`, { password: "mine now, thanks" }, byKey),
      anonymous.patch(`users/${id}`, { emailAddress: "mine@example.com" }, byKey),
      anonymous.post(`accounts/${id}/link`, undefined, byKey),
    ];
    expect((await Promise.all(attempts)).map(({ status }) => status)).toEqual([403, 403, 403]);
  });

  test("nor keeps a link until its account has grown stronger", async () => {
    const client = await userWith(helpdesk);
    const { id } = await client.create("users", ada);
    const token = new URL((await client.create(`accounts/${id}/link`)).link).searchParams.get("token");
    await admin.patch(`users/${id}`, { roleIds: [ADMINISTRATOR] });
    expect((await anonymous.post("passwords", { token, password: PASSWORD })).status).toBe(403);
  });
});

describe("the last administrator", () => {
  afterEach(() => sql(`UPDATE "User" SET "isActive" = true WHERE id = 1`));

  test.each([
    ["suspended", () => admin.patch("users/1", { isActive: false })],
    ["deleted", () => admin.delete("users/1")],
    ["demoted", () => admin.patch("users/1", { roleIds: [EDITOR] })],
    [
      "demoted by a PUT",
      () => admin.put("users/1", { name: "Admin", emailAddress: "admin@example.com" }, { "if-match": "*" }),
    ],
    ["deleted in bulk", () => admin.post("users/bulk", { where: {}, delete: true, expectedCount: 2 })],
    ["left with the role switched off", () => admin.patch("roles/1", { isActive: false })],
    ["left with the role deleted", () => admin.delete("roles/1")],
    ["left with the role emptied", () => admin.patch("roles/1", { permissions: reading("/employees") })],
    ["left with the role narrowed", () => admin.patch("roles/1", { readOnlyFields: { users: ["roleIds"] } })],
  ])("cannot be %s, even while another is invited", async (_, remove) => {
    await admin.create("users", { ...ada, roleIds: [ADMINISTRATOR] });
    expect(await remove()).toMatchObject({
      status: 409,
      body: { detail: expect.stringContaining("last administrator") },
    });
    expect((await admin.get("users")).status).toBe(200);
  });

  test("cannot be removed by undoing their making", async () => {
    const { changeSetId } = await admin.post("users", { ...ada, roleIds: [ADMINISTRATOR], password: PASSWORD });
    const second = clientOf({ email: ada.emailAddress, password: PASSWORD });
    expect((await second.patch("users/1", { isActive: false })).status).toBe(200);
    expect((await second.undo(changeSetId)).body.detail).toContain("last administrator");
  });

  test("of two who suspend each other at once, one remains", async () => {
    const other = await userWith("Administrator");
    for (let round = 0; round < 10; round++) {
      await sql(`UPDATE "User" SET "isActive" = true`);
      await Promise.all([
        admin.patch(`users/${other.user.id}`, { isActive: false }),
        other.patch("users/1", { isActive: false }),
      ]);
      expect(await sql(`SELECT FROM "User" WHERE "isActive"`)).toHaveLength(1);
    }
  });
});

describe("explaining rights", () => {
  test("a preview tells who gains and loses what, given their other roles, and saves nothing", async () => {
    await admin.createMany("departments", [{ name: "Sales" }, { name: "Legal" }]);
    const role = await admin.create("roles", { name: "R", permissions: reading("/employees") });
    await admin.createMany("users", [
      { ...ada, roleIds: [role.id] },
      { name: "Bo", emailAddress: "bo@example.com", roleIds: [role.id, VIEWER] },
    ]);
    const change = {
      permissions: [{ view: "/employees", actions: ["read", "update"] }],
      departmentIds: [1],
      hiddenFields: { employees: ["phone"] },
    };
    const { effects } = await admin.create(`role-previews/${role.id}`, change);
    expect(effects).toHaveLength(2);
    expect(effects).toEqual(
      expect.arrayContaining([
        {
          userCount: 1,
          userNames: ["Ada"],
          gains: ["Employees in Sales: update"],
          losses: ["Employees outside Sales: read", "Employees in Sales: see Phone"],
        },
        { userCount: 1, userNames: ["Bo"], gains: ["Employees in Sales: update"], losses: [] },
      ]),
    );
    expect(await admin.read(`roles/${role.id}`)).toEqual(role);
    expect((await admin.create(`role-previews/${role.id}`, { name: "Renamed" })).effects).toEqual([]);
  });

  test("a preview names nobody to a caller who may not see users' roles", async () => {
    const client = await userWith({
      permissions: { "/admin/roles": actions, "/admin/users": ["read"] },
      hiddenFields: { users: ["roleIds"] },
    });
    expect((await client.create("role-previews/1", { isActive: false })).effects).toMatchObject([{ userNames: [] }]);
  });

  test("a user's rights name the roles that give them, and what narrows each", async () => {
    await admin.create("departments", { name: "Sales" });
    await admin.create("roles", {
      name: "R",
      permissions: [{ view: "/employees", actions: ["read", "update"] }],
      departmentIds: [1],
      readOnlyFields: { employees: ["manager"] },
    });
    const { permissions, limits } = await admin.read(`accounts/${(await userWith("Viewer", "R")).user.id}/rights`);
    expect(permissions.filter(({ view }) => view === "/employees")).toEqual([
      { view: "/employees", action: "read", roles: ["Viewer", "R"] },
      { view: "/employees", action: "update", roles: ["R"] },
    ]);
    expect(limits).toEqual([{ role: "R", limits: ["Only employees in Sales", "Read-only in Employees: Manager"] }]);
  });
});

test("a hidden field is absent from a clash, an undo's conflicts and a stale write's answer", async () => {
  await admin.create("persons", { name: "Ada", company: "A", phone: "4711" });
  const client = await userWith({ permissions: { "/persons": actions }, hiddenFields: { persons: ["phone"] } });
  await admin.patch("persons/1", { company: "B", phone: "4712" });
  const answers = [
    await client.patch("persons/1", { company: "C", version: 1 }),
    await client.delete("persons/1", { "if-match": '"1"' }),
    await client.undo(1),
  ];
  expect(answers.map(({ status }) => status)).toEqual([409, 412, 409]);
  expect(JSON.stringify(answers.map(({ body }) => body))).not.toMatch(/phone|"471/i);
});

test("a role whose department has been erased can be saved, and reaches no more than before", async () => {
  await admin.createMany("departments", [{ name: "Gone" }, { name: "Sales" }, { name: "Legal" }]);
  const { id } = await admin.create("roles", { name: "Local", departmentIds: [1, 2] });
  await admin.delete("departments/1");
  await admin.delete("trash/departments/1");
  const save = async (departmentIds) => (await admin.patch(`roles/${id}`, { departmentIds })).status;
  expect([await save([1, 2, 3]), await save([1]), await save([1, 99])]).toEqual([200, 200, 422]);
});

describe("whoever may add users, and not update them,", () => {
  const recruiter = (more?) => userWith({ permissions: { "/admin/users": ["read", "create"] }, ...more });
  const invite = (client, { id }) => client.post(`accounts/${id}/link`);
  const accept = async ({ body }) =>
    (await anonymous.post("passwords", { token: new URL(body.link).searchParams.get("token"), password: PASSWORD }))
      .status;

  test("invites those whom they added, until they have accepted", async () => {
    const client = await recruiter();
    const user = await client.create("users", ada);
    expect([await accept(await invite(client, user)), (await invite(client, user)).status]).toEqual([200, 403]);
  });

  test("invites nobody else, nobody who has grown stronger, and nobody if they may not set passwords", async () => {
    const [client, limited] = [await recruiter(), await recruiter({ readOnlyFields: { users: ["password"] } })];
    const others = await limited.create("users", { name: "Eve", emailAddress: "eve@example.com" });
    const user = await client.create("users", ada);
    const issued = await invite(client, user);
    await admin.patch(`users/${user.id}`, { roleIds: [VIEWER] });
    const answers = [await invite(client, others), await invite(limited, others), await invite(client, user)];
    expect([issued.status, await accept(issued), ...answers.map(({ status }) => status)]).toEqual([
      200, 403, 403, 403, 403,
    ]);
  });
});

describe("a caller who wants to be asked first", () => {
  const ASK = { "x-muster-ask-first": "1" };

  test.each([
    ["PATCH", "users/ME", { isActive: false }, "Switch off your own account?"],
    ["PATCH", "users/ME", { roleIds: [VIEWER] }, "Give up a role of your own?"],
    ["DELETE", "users/ME", undefined, "Delete your own account?"],
    [
      "POST",
      "users/bulk",
      { where: { q: "Test User" }, set: { isActive: false }, expectedCount: 1 },
      "Switch off your own account?",
    ],
  ])("gets a question for %s %s %j, and nothing changes until they go ahead", async (method, route, body, title) => {
    const client = await userWith("Administrator");
    const path = route.replace("ME", client.user.id);
    const asked = await client.call(method, path, body, ASK);
    expect([asked.status, asked.body.question.title]).toEqual([428, title]);
    expect((await admin.read(`users/${client.user.id}`)).version).toBe(1);
    expect((await client.call(method, path, body)).status).toBeLessThan(300);
  });

  test("gets one for deleting a role in use, but none for an idle role or another's account", async () => {
    const [used, idle] = await admin.createMany("roles", [{ name: "Used" }, { name: "Idle" }]);
    const { user } = await userWith("Used");
    expect((await admin.delete(`roles/${used.id}`, ASK)).body.detail).toBe(
      "Delete the role “Used”? 1 user will lose what it allows at once.",
    );
    expect((await admin.delete(`roles/${idle.id}`, ASK)).status).toBe(204);
    expect((await admin.patch(`users/${user.id}`, { isActive: false }, ASK)).status).toBe(200);
  });
});

test("an account's activity leaves out a change of fields that are hidden from its reader", async () => {
  const { id } = await admin.create("users", ada);
  await admin.patch(`users/${id}`, { birthDate: "1815-12-10" });
  const reader = await userWith({ permissions: { "/admin/users": ["read"] }, hiddenFields: { users: ["birthDate"] } });
  expect((await reader.read(`accounts/${id}`)).events.map(({ kind }) => kind)).toEqual(["Account created"]);
});
