import { afterAll, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { migrateDown, migrateUp } from "@/lib/server/platform/db/migrate";
import { runtime } from "@/lib/server/platform/runtime";
import { enrol, give } from "../support/authenticator-app";
import { cookieClient, signIn } from "../support/cookie-session";
import { refusing, startProviders } from "../support/identity-providers";
import { startMailbox } from "../support/mailbox";
import { admin, anonymous, ORIGIN, runMuster, sql } from "../support/muster-in-memory";
import { addUser, PASSWORD } from "../support/users";

const SECRET = "the client's secret";
const [providers, mailbox] = [await startProviders(), await startMailbox()];
vi.stubEnv("PROVIDERS_URL", providers.settings.PROVIDERS_URL);
await import("../support/providers-on-loopback.mjs");
runMuster({
  settings: () => ({
    ...Object.fromEntries(
      ["OIDC", "MICROSOFT_ENTRA_ID", "FACEBOOK"].flatMap((name) => [
        [`AUTH_${name}_ID`, "muster"],
        [`AUTH_${name}_SECRET`, SECRET],
      ]),
    ),
    AUTH_OIDC_ISSUER: "https://sso.test",
    MUSTER_SELF_REGISTRATION: "true",
    ...mailbox.settings,
  }),
});
afterAll(() => Promise.all([providers.close(), mailbox.close()]));

let log;
beforeEach(() => {
  const logged = vi.spyOn(console, "error").mockImplementation(() => {});
  log = () => logged.mock.calls.join("\n");
  onTestFinished(() => logged.mockRestore());
});

/** Goes to the provider and back, as a browser would. `ending` is the page that it lands on. */
async function through({ provider = "oidc", idToken, userinfo = {}, intercept }, client = cookieClient()) {
  Object.assign(providers.state, { idToken, userinfo, intercept });
  let address = (await client.submit(`auth/signin/${provider}`, { callbackUrl: "/persons" })).headers.get("location");
  if (!address.startsWith(ORIGIN)) {
    const callback = (await fetch(address, { redirect: "manual" })).headers.get("location");
    address = (await client.call("GET", callback.replace(`${ORIGIN}/api/`, ""))).headers.get("location");
  }
  return { ...client, ending: address.replace(ORIGIN, "") };
}

function link(login, session) {
  session.jar.set("muster-intent", "link");
  return through(login, session);
}

const sso = (sub, email, more = { email_verified: true }) => ({
  idToken: { iss: "https://sso.test", sub, email, ...more },
});
const refused = (reason) => `/login?returnTo=%2Fpersons&error=${reason}`;
const loginsOf = async ({ id }) => (await admin.read(`accounts/${id}`)).logins;
const unlink = async (user) => admin.delete(`accounts/${user.id}/logins/${(await loginsOf(user))[0].id}`);

describe("linking by a vouched email", () => {
  test("a login that was unlinked stays out, as does any other at its provider, until its user links it", async () => {
    const user = await addUser(sql, "Viewer");
    const login = sso("ada", user.email);
    expect((await through(login)).ending).toBe("/persons");
    await unlink(user);
    for (const attempt of [login, sso("eve", user.email)])
      expect((await through(attempt)).ending).toBe(refused("not-linked"));
    expect((await link(login, await signIn(user))).ending).toBe("/account");
    expect(await (await through(login)).status()).toBe(200);
  });

  test("a second identity with the same email does not enter an account that is linked", async () => {
    const user = await addUser(sql, "Administrator");
    await through(sso("ada", user.email));
    const other = await through(sso("eve", user.email));
    expect([other.ending, await other.status(), (await loginsOf(user)).length]).toEqual([
      refused("not-linked"),
      401,
      1,
    ]);
  });

  test("a login at an issuer that the operator has replaced is not in the way", async () => {
    const user = await addUser(sql, "Viewer");
    await sql(`INSERT INTO "ExternalLogin" ("userId", provider, subject) VALUES ($1, 'oidc', 'https://old.test ada')`, [
      user.id,
    ]);
    expect((await through(sso("ada", user.email))).ending).toBe("/persons");
  });

  test("unlinking ends the sessions that the login opened, and no others", async () => {
    const user = await addUser(sql, "Viewer");
    const sessions = [await through(sso("ada", user.email)), await through(sso("ada")), await signIn(user)];
    await unlink(user);
    expect(await Promise.all(sessions.map(({ status }) => status()))).toEqual([401, 401, 200]);
  });

  test("what was unlinked before an upgrade stays out, and a session from before ends with any login that it may have used", async () => {
    const [gone, kept] = [await addUser(sql, "Viewer"), await addUser(sql, "Viewer")];
    await through(sso("gone", gone.email));
    await unlink(gone);
    const sessions = [await signIn(kept), await through(sso("kept", kept.email))];
    while (!(await migrateDown(runtime().pool, { force: true })).endsWith("_sign_in"));
    await migrateUp(runtime().pool, () => {});
    expect((await through(sso("gone", gone.email))).ending).toBe(refused("not-linked"));
    expect(await sessions[1].status()).toBe(200);
    await unlink(kept);
    expect(await Promise.all(sessions.map(({ status }) => status()))).toEqual([200, 401]);
  });

  test("after the reset of an unconfirmed account, its login waits for a code given with the new password", async () => {
    const user = { email: "ada@example.com", password: PASSWORD };
    await anonymous.post("registrations", { name: "Ada", emailAddress: user.email, password: PASSWORD });
    const session = await signIn(user);
    await link(sso("ada"), session);
    const { recoveryCodes } = await enrol(session);
    await anonymous.post("password-resets", { emailAddress: user.email });
    const mail = await vi.waitUntil(() => mailbox.mails.find(({ subject }) => subject.startsWith("Reset")), 20_000);
    await anonymous.post("passwords", { token: mail.link.searchParams.get("token"), password: "a new password" });
    expect((await through(sso("ada"))).ending).toBe(refused("held"));
    await give(await signIn({ ...user, password: "a new password" }), recoveryCodes[0]);
    expect((await through(sso("ada"))).ending).toBe("/persons");
  });
});

describe("an ID token with an email and no word on it, as Okta's", () => {
  const okta = (email, userinfo) => ({ ...sso("ada", email, {}), userinfo });

  test.each([true, "true"])("is completed from userinfo, which says %j", async (email_verified) => {
    const { email } = await addUser(sql, "Viewer");
    expect((await through(okta(email, { sub: "ada", email, email_verified }))).ending).toBe("/persons");
  });

  test("is not vouched for by userinfo about another email or person, and the log says why", async () => {
    const { email } = await addUser(sql, "Viewer");
    const others = [{ sub: "ada", email: "eve@example.com" }, { sub: "ada" }, { sub: "eve", email }];
    for (const userinfo of others)
      expect((await through(okta(email, { ...userinfo, email_verified: true }))).ending).toBe(refused("not-linked"));
    expect(log()).toContain("does not vouch for the email");
  });

  test("still signs a linked user in while userinfo is down", async () => {
    const { email } = await addUser(sql, "Viewer");
    await through(sso("ada", email));
    const intercept = ({ pathname }, response) => pathname === "/me" && response.destroy();
    expect((await through({ ...okta(email), intercept })).ending).toBe("/persons");
  });
});

describe("a provider's failure", () => {
  const failing = (path, status, body) => (url, response) =>
    url.pathname.endsWith(path) &&
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));

  test.each([
    [
      "oidc",
      refusing({ error: "access_denied", error_description: "User is not\nassigned" }),
      "cancelled",
      "access_denied: User is not\\nassigned",
    ],
    [
      "microsoft-entra-id",
      refusing({ error: "invalid_request", error_description: "AADSTS50194: Not multi-tenant." }),
      "failed",
      "AADSTS50194: Not multi-tenant. Set AUTH_MICROSOFT_ENTRA_ID_ISSUER",
    ],
    [
      "microsoft-entra-id",
      failing("/token", 401, { error: "invalid_client", error_description: "AADSTS7000215: Invalid secret" }),
      "failed",
      "invalid_client: AADSTS7000215",
    ],
    [
      "oidc",
      failing("/token", 400, { error: "invalid_client", error_description: `${SECRET} is wrong` }),
      "failed",
      "invalid_client: … is wrong",
    ],
    [
      "facebook",
      failing("/me", 400, { error: { type: "OAuthException", message: "App not active" } }),
      "failed",
      "OAuthException: App not active",
    ],
    ["oidc", failing("/token", 503, {}), "unreachable", "answered 503"],
    ["oidc", ({ pathname }) => pathname === "/token", "unreachable", "sso.test/token does not answer"],
  ])(
    "at %s, case %#, is told to the visitor and logged with its reason",
    async (provider, intercept, refusal, reason) => {
      expect((await through({ provider, intercept })).ending).toBe(refused(refusal));
      expect(log()).toContain(reason);
      expect(log()).not.toContain(SECRET);
    },
  );
});
