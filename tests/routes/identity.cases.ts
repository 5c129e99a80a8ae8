// Signing in, one's own account, and the accounts of others.
import { expect } from "vitest";
import { codeFor } from "../support/authenticator-app";
import { startMailbox } from "../support/mailbox";
import { addUser, PASSWORD } from "../support/users";
import { EVERYONE, SIGNED_IN, type Case } from "./cases";
import { addLink, newWord, onceFor } from "./samples";

let mailbox;

export async function start() {
  mailbox = await startMailbox();
  return { settings: { ...mailbox.settings, MUSTER_SELF_REGISTRATION: "true" }, stop: mailbox.close };
}

const [READ, UPDATE] = [
  ["/admin/users", "read"],
  ["/admin/users", "update"],
];
const newEmail = () => `${newWord().toLowerCase()}@example.com`;
const newUser = ({ admin }) => admin.create("users", { name: "Target", emailAddress: newEmail() });
const isMailed = (to) => () =>
  expect.poll(() => mailbox.mails.map((mail) => mail.to), { timeout: 20_000 }).toContain(to);
const distrust = (sql, id) => sql(`UPDATE "User" SET "isEmailTrusted" = false WHERE id = $1`, [id]);
const isTrusted = (sql, id) => async () =>
  expect(await sql(`SELECT FROM "User" WHERE id = $1 AND "isEmailTrusted"`, [id])).toHaveLength(1);

/** One user whose links every visitor may open. */
const linkOwner = (sql) => onceFor(sql, "owner", () => addUser(sql));

const opening =
  (purpose) =>
  async ({ sql }) => {
    const user = await linkOwner(sql);
    return { query: `token=${await addLink(sql, purpose, user)}`, gives: user.email };
  };

/** Arranges the removal of another user's row in a table. `values` are those of its `columns`. */
const removing = (table, columns, values) => async (world) => {
  const { id } = await addUser(world.sql);
  const [row] = await world.sql(`INSERT INTO "${table}" ("userId", ${columns}) VALUES (${id}, ${values}) RETURNING *`);
  return {
    at: { id, key: row.id, login: row.id, session: row.id },
    afterwards: async () => expect(await world.sql(`SELECT FROM "${table}" WHERE "userId" = ${id}`)).toEqual([]),
  };
};
const RANDOM = "md5(random()::text)";
const removingSession = removing("Session", `id, "expiresAt"`, `${RANDOM}, now() + interval '1 day'`);

/** Arranges a request of a visitor who has begun to add a second factor, or with `isConfirmed` has one. */
const withFactor =
  (arrange, { isConfirmed = true } = {}) =>
  async ({ sql }, { id, call }) => {
    const { secret } = (await call("POST", "/api/me/second-factor")).body;
    const code = isConfirmed
      ? (await call("PUT", "/api/me/second-factor", { code: codeFor(secret) })).body.recoveryCodes[0]
      : codeFor(secret);
    const { left, ...request } = arrange(code);
    const afterwards = async () =>
      expect(await sql(`DELETE FROM "SecondFactor" WHERE "userId" = $1 RETURNING "sealedCodes"`, [id])).toMatchObject(
        left ?? [{}],
      );
    return { ...request, afterwards };
  };

const newCodes = { recoveryCodes: Array(10).fill(expect.any(String)) };
const hasSomePage = (name) => EVERYONE.indexOf(name) >= EVERYONE.indexOf("Viewer");

const pages: Case[] = [
  { route: "GET /account", who: SIGNED_IN, title: "Account", arrange: (_, { email }) => ({ gives: email }) },
  { route: "GET /admin", who: SIGNED_IN, arrange: () => ({ leadsTo: "/admin/users" }) },
  {
    route: "GET /login",
    who: EVERYONE,
    title: "Sign in",
    arrange: (_, { name }) => ({ leadsTo: hasSomePage(name) ? "/" : undefined }),
  },
  {
    route: "GET /login/second-factor",
    who: SIGNED_IN,
    title: "Second factor",
    arrange: withFactor((code) => ({ gives: code })),
  },
  { route: "GET /setup", who: EVERYONE, arrange: () => ({ leadsTo: "/login" }) },
  { route: "GET /register", who: EVERYONE, title: "Create an account", arrange: () => ({ gives: 'type="password"' }) },
  { route: "GET /invitation", who: EVERYONE, title: "Invitation", arrange: opening("invitation") },
  { route: "GET /reset-password", who: EVERYONE, title: "Reset your password", arrange: opening("reset") },
  { route: "GET /confirm-email", who: EVERYONE, title: "Confirm your email", arrange: opening("confirmation") },
];

const signingIn: Case[] = [
  // It works only until there is a user, which is when the tests' own administrator is made with it.
  {
    route: "POST /api/setup",
    who: [],
    refusal: { anonymous: 403, "inactive user": 403 },
    arrange: async ({ sql }) => ({
      body: { token: await addLink(sql, "setup"), name: "Late", emailAddress: newEmail(), password: PASSWORD },
    }),
  },
  {
    route: "GET /api/auth/[...nextauth]",
    who: EVERYONE,
    arrange: () => ({ at: { nextauth: "csrf" }, gives: "csrfToken" }),
  },
  {
    // Each visitor has signed in by it, so this is the other direction.
    route: "POST /api/auth/[...nextauth]",
    who: EVERYONE,
    status: 302,
    arrange: async (_, { name, call, signIn }) => ({
      at: { nextauth: "signout" },
      body: new URLSearchParams((await call("GET", "/api/auth/csrf")).body),
      async afterwards() {
        expect((await call("GET", "/api/me")).status).toBe(401);
        if (name !== "anonymous") await signIn();
      },
    }),
  },
  {
    route: "POST /api/password-resets",
    who: EVERYONE,
    status: 204,
    async arrange(world) {
      const { emailAddress } = await newUser(world);
      return { body: { emailAddress }, afterwards: isMailed(emailAddress) };
    },
  },
  {
    route: "POST /api/passwords",
    who: EVERYONE,
    async arrange(world) {
      const { id, emailAddress } = await newUser(world);
      return {
        body: { token: await addLink(world.sql, "invitation", { id }), password: PASSWORD },
        gives: { emailAddress },
      };
    },
  },
  {
    route: "POST /api/registrations",
    who: EVERYONE,
    status: 204,
    arrange() {
      const emailAddress = newEmail();
      return { body: { name: "Stranger", emailAddress, password: PASSWORD }, afterwards: isMailed(emailAddress) };
    },
  },
  {
    route: "POST /api/registrations/confirmation",
    who: EVERYONE,
    status: 204,
    async arrange({ sql }) {
      const user = await linkOwner(sql);
      await distrust(sql, user.id);
      return {
        body: { token: await addLink(sql, "confirmation", user), password: PASSWORD },
        afterwards: isTrusted(sql, user.id),
      };
    },
  },
];

const ownAccount: Case[] = [
  { route: "GET /api/me", arrange: (_, { email }) => ({ gives: { emailAddress: email } }) },
  {
    route: "PATCH /api/me",
    status: 204,
    arrange: (_, { call }) => ({
      body: { name: "Renamed" },
      afterwards: async () => expect((await call("GET", "/api/me")).body.name).toBe("Renamed"),
    }),
  },
  {
    route: "PUT /api/me/password",
    status: 204,
    arrange: () => ({ body: { currentPassword: PASSWORD, password: PASSWORD } }),
  },
  { route: "POST /api/me/keys", arrange: () => ({ body: { name: "Mine" }, gives: { key: expect.any(String) } }) },
  {
    route: "POST /api/me/confirmation",
    status: 204,
    arrange: ({ sql }, { id, email }) => distrust(sql, id).then(() => ({ afterwards: isMailed(email) })),
  },
  { route: "POST /api/me/second-factor", arrange: () => ({ gives: "otpauth://" }) },
  {
    route: "PUT /api/me/second-factor",
    arrange: withFactor((code) => ({ body: { code }, gives: newCodes }), { isConfirmed: false }),
  },
  { route: "DELETE /api/me/second-factor", status: 204, arrange: withFactor((code) => ({ body: { code }, left: [] })) },
  { route: "POST /api/me/second-factor/code", status: 204, arrange: withFactor((code) => ({ body: { code } })) },
  {
    route: "POST /api/me/second-factor/recovery-codes",
    arrange: withFactor((code) => ({ body: { code }, gives: newCodes })),
  },
  {
    route: "DELETE /api/me/second-factor/recovery-codes",
    status: 204,
    arrange: withFactor(() => ({ left: [{ sealedCodes: null }] })),
  },
  {
    route: "DELETE /api/me/sessions",
    status: 204,
    arrange: (_, { call, signIn }) => ({
      async afterwards() {
        expect((await call("GET", "/api/me")).status).toBe(401);
        await signIn();
      },
    }),
  },
].map((one) => ({ ...one, who: SIGNED_IN }));

const otherAccounts: Case[] = [
  {
    route: "GET /api/accounts",
    needs: READ,
    arrange: async (world) => ({
      query: `ids=${(await newUser(world)).id}`,
      gives: { items: [{ status: "not-invited" }] },
    }),
  },
  {
    route: "GET /api/accounts/[id]",
    needs: READ,
    arrange: ({ visitors }) => ({ at: visitors["inactive user"], gives: "Signed in" }),
  },
  {
    route: "GET /api/accounts/[id]/rights",
    needs: READ,
    arrange: ({ visitors }) => ({ at: visitors.Viewer, gives: "Viewer" }),
  },
  {
    route: "POST /api/accounts/[id]/link",
    needs: UPDATE,
    async arrange(world) {
      const { id, emailAddress } = await newUser(world);
      return { at: { id }, gives: { purpose: "invitation" }, afterwards: isMailed(emailAddress) };
    },
  },
  {
    route: "POST /api/accounts/[id]/confirmation",
    needs: UPDATE,
    status: 204,
    async arrange(world) {
      const { id } = await newUser(world);
      await distrust(world.sql, id);
      return { at: { id }, afterwards: isTrusted(world.sql, id) };
    },
  },
  ...Object.entries({
    "second-factor": removing("SecondFactor", `"sealedSecret"`, RANDOM),
    sessions: removingSession,
    "sessions/[session]": removingSession,
    "keys/[key]": removing("ApiKey", `name, "keyHash"`, `'Theirs', ${RANDOM}`),
    "logins/[login]": removing("ExternalLogin", "provider, subject", `'google', ${RANDOM}`),
  }).map(([end, arrange]) => ({ route: `DELETE /api/accounts/[id]/${end}`, needs: UPDATE, status: 204, arrange })),
  {
    route: "POST /api/role-previews/[id]",
    needs: ["/admin/roles", "update"],
    async arrange({ admin }) {
      const [id] = await admin.pluck("roles?filter[name]=Viewer", "id");
      return { at: { id }, body: { isActive: false }, gives: "Employees" };
    },
  },
];

export const cases = [...pages, ...signingIn, ...ownAccount, ...otherAccounts];
