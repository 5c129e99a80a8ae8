import { expect, test } from "vitest";
import { issueSetupToken } from "@/lib/server/features/identity/accounts/first-administrator";
import { anonymous, clientOf, runMuster, sql } from "../support/muster-in-memory";

runMuster({ withAdministrator: false });

const account = (n) => ({ name: "Ada", emailAddress: `ada${n}@example.com`, password: "long enough" });

test("the first administrator needs a live link, which is stored hashed and works once", async () => {
  const expired = await issueSetupToken();
  await sql(`UPDATE "OneTimeLink" SET "expiresAt" = now() - interval '1s'`);
  const token = await issueSetupToken();
  expect(JSON.stringify(await sql(`SELECT * FROM "OneTimeLink"`))).not.toContain(token);
  for (const wrong of [undefined, "guess", expired, {}]) {
    expect((await anonymous.post("setup", { ...account(0), token: wrong })).status).toBe(403);
  }
  expect((await anonymous.post("setup", { ...account(0), password: "short", token })).body.errors).toHaveProperty(
    "password",
  );

  const answers = await Promise.all([0, 1, 2].map((n) => anonymous.post("setup", { ...account(n), token })));
  expect(answers.map(({ status }) => status).sort()).toEqual([204, 403, 403]);
  const { emailAddress: email, password } = account(answers.findIndex(({ status }) => status === 204));
  expect((await clientOf({ email, password }).read("me")).roles).toEqual(["Administrator"]);
});
