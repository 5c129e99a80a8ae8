import { afterAll, beforeAll, expect, test } from "vitest";
import { holdersOf, loadCases } from "../routes/cases";
import { routeTable } from "../routes/route-table";
import { addLink } from "../routes/samples";
import { openWorld, visit } from "../routes/visit";
import { handle } from "../support/memory-host";
import { anonymous, ORIGIN, runMuster, sql } from "../support/muster-in-memory";
import { root } from "../support/scratch";
import { ADMIN } from "../support/users";

const { routes, ofApi, start } = await loadCases();
let services, world;

runMuster({ withAdministrator: false, keepRecords: true, settings: async () => (services = await start()).settings });
beforeAll(async () => {
  const account = { name: "Admin", emailAddress: ADMIN.email, password: ADMIN.password };
  expect((await anonymous.post("setup", { ...account, token: await addLink(sql, "setup") })).status).toBe(204);
  world = await openWorld(handle, ORIGIN, sql);
});
afterAll(() => services.stop());

test("every route and page in app/ has a case in tests/routes, and every case a route", async () => {
  expect(routes).toEqual(await routeTable(root, handle, ORIGIN));
});

test("every route has a case in which it succeeds", () => {
  const succeeding = ofApi.flatMap(([, { route, status = 200, who, needs }]) =>
    status < 400 && (who ?? holdersOf(...needs)).length > 0 ? route : [],
  );
  // The one has made the administrator above. The others answer unknown addresses.
  const isExcused = (route) => route === "POST /api/setup" || /^\w+ \/api(\/\[\.{3}unknown\])?$/.test(route);
  expect(
    ofApi.map(([, { route }]) => route).filter((route) => !succeeding.includes(route) && !isExcused(route)),
  ).toEqual([]);
});

test.each(ofApi)("%s", (_, one) =>
  visit(world, one, {
    refused: ({ status, said }, refusal) => expect(status, said).toBe(refusal),
    admitted: ({ status, said }) => expect(status, said).toBe(one.status ?? 200),
  }),
);
