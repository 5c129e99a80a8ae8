import { expect } from "vitest";
import { apiClient } from "../support/api-client";
import { addUser, ADMIN } from "../support/users";
import { EVERYONE, holdersOf, SIGNED_IN, views } from "./cases";
import { HIDDEN, SCOPE } from "./samples";

/** A browser's session. Its `call` takes a path from the root. */
function browser(send, origin) {
  const jar = new Map();
  const { call } = apiClient(async (request) => {
    request.headers.set("cookie", [...jar].map((pair) => pair.join("=")).join("; "));
    const response = await send(new Request(request, { redirect: "manual" }));
    for (const line of response.headers.getSetCookie()) jar.set(...line.split(";")[0].split("="));
    return response;
  }, origin);
  return { call: (method, path, body?, headers?) => call(method, `..${path}`, body, headers) };
}

/** Signs each visitor in to a Muster that has its first administrator. Gives what the cases are arranged with. */
export async function openWorld(send, origin, sql) {
  const admin = apiClient(send, origin, ADMIN);
  await admin.create("departments", { name: "In scope" });
  const everything = { permissions: Object.fromEntries(views.map(({ path, actions }) => [path, actions])) };
  const roles = {
    "inactive user": ["Administrator"],
    "no role": [],
    "inactive role": [everything],
    scoped: [
      {
        permissions: { "/employees": ["read", "update"] },
        departmentIds: [SCOPE],
        hiddenFields: { employees: ["birthDate"] },
      },
    ],
    "all but": [everything],
  };
  const visitors = {};
  for (const name of EVERYONE) {
    const { call } = browser(send, origin);
    const user = name === "anonymous" ? {} : await addUser(sql, ...(roles[name] ?? [name]));
    /** Whoever is inactive got their session before that. */
    async function signIn() {
      const setActive = (isActive) => sql(`UPDATE "User" SET "isActive" = $2 WHERE id = $1`, [user.id, isActive]);
      await setActive(true);
      const { csrfToken } = (await call("GET", "/api/auth/csrf")).body;
      await call(
        "POST",
        "/api/auth/callback/credentials",
        new URLSearchParams({ csrfToken, email: user.email, password: user.password }),
      );
      expect((await call("GET", "/api/me")).status).toBe(200);
      await setActive(name !== "inactive user");
    }
    if (user.id) await signIn();
    visitors[name] = { ...user, name, call, signIn };
  }
  await sql(`UPDATE "Role" SET "isActive" = false WHERE name = $1`, visitors["inactive role"].roles);
  return { admin, sql, visitors };
}

async function withholding({ sql, visitors }, [view, action] = [], work) {
  const change = (how) =>
    sql(
      `UPDATE "RolePermission" SET actions = ${how}(actions, $3) WHERE "roleId" = (SELECT id FROM "Role" WHERE name = $1)
         AND "viewId" = (SELECT id FROM "View" WHERE "viewQualifiedName" = $2)`,
      [visitors["all but"].roles[0], view, action],
    );
  if (!view || holdersOf(view, action).length === 0) return work();
  await change("array_remove");
  return work().finally(() => change("array_append"));
}

async function ask(visitor, { route, resource }, { at, query, body, type }) {
  const [method, pattern] = route.split(" ");
  const path = pattern.replace(/\[\W*(\w+)\]/g, (_, name) => ({ ...at, resource: resource?.name })[name]);
  const answer = await visitor.call(method, query ? `${path}?${query}` : path, body, type && { "content-type": type });
  const text = answer.bytes.toString();
  if (["anonymous", "inactive user", "no role", "inactive role", "scoped"].includes(visitor.name))
    expect(text, visitor.name).not.toContain(HIDDEN);
  return {
    ...answer,
    text,
    location: answer.headers.get("location"),
    said: `${visitor.name} at ${path}: ${text.slice(0, 300)}`,
  };
}

/**
 * Sends a case's request as every visitor. Those who are refused send the very request that then works for the first
 * who is let in. `judge` checks an answer of either kind.
 */
export function visit(world, one, judge) {
  const admitted = one.who ?? holdersOf(...one.needs);
  const arrange = async (name) => (await one.arrange?.(world, world.visitors[name])) ?? {};
  return withholding(world, one.needs, async () => {
    const first = await arrange(admitted[0] ?? "Administrator");
    for (const name of EVERYONE.filter((name) => !admitted.includes(name)))
      judge.refused(
        await ask(world.visitors[name], one, first),
        one.refusal?.[name] ?? (SIGNED_IN.includes(name) ? 403 : 401),
      );
    for (const name of admitted) {
      const arranged = name === admitted[0] ? first : await arrange(name);
      const answer = await ask(world.visitors[name], one, arranged);
      judge.admitted(answer, arranged);
      if (arranged.leadsTo) expect(answer.location, answer.said).toBe(arranged.leadsTo);
      if (typeof arranged.gives === "string") expect(answer.text, answer.said).toContain(arranged.gives);
      else if (arranged.gives) expect(answer.body, answer.said).toMatchObject(arranged.gives);
      await arranged.afterwards?.(answer);
    }
  });
}
