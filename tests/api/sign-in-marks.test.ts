import { expect, test } from "vitest";
import { exchanges } from "@/lib/server/platform/log/exchange";
import { anonymous, clientOf, runMuster, sql } from "../support/muster-in-memory";
import { addUser } from "../support/users";

runMuster();

/** What the access log is told about a request. */
async function marksOf(send) {
  const exchange = { id: "test" };
  const { status } = await exchanges.run(exchange, send);
  return [status, !!exchange.signInFailed, exchange.claimedUser ?? exchange.user ?? null];
}

test("a guess that is throttled is a failed sign-in too, and an unknown key names nobody", async () => {
  const user = await addUser(sql, "Viewer");
  const guess = () => clientOf({ ...user, password: "wrong" }).get("me");
  expect(await marksOf(() => clientOf(user).get("me"))).toEqual([200, false, user.email]);
  expect(await marksOf(guess)).toEqual([401, true, user.email]);
  await sql(`UPDATE "Throttle" SET count = 10`);
  expect(await marksOf(guess)).toEqual([429, true, user.email]);
  expect(await marksOf(() => anonymous.get("me", { "x-psk": user.email }))).toEqual([401, true, null]);
  expect(await marksOf(() => anonymous.get("me"))).toEqual([401, false, null]);
});
