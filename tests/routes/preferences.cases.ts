// Saved lists and column layouts.
import { expect } from "vitest";
import { resources } from "@/lib/resources/registry";
import type { Case } from "./cases";

const columns = [{ name: "createdAt", width: 123, hidden: false, pinned: true }];
const list = { name: "Mine", search: "q=a", columns };

export const cases: Case[] = resources.flatMap((resource) => {
  const save = async ({ call }) => (await call("POST", `/api/me/lists/${resource.name}`, list)).body.items[0];
  const layoutOf = (sql, { id }) =>
    sql(`SELECT value FROM "Preference" WHERE "userId" = $1 AND key = $2`, [id, `columns:${resource.name}`]);
  return [
    { route: "POST /api/me/lists/[resource]", arrange: () => ({ body: list, gives: { items: [list] } }) },
    {
      route: "GET /api/me/lists/[resource]",
      arrange: async (_, visitor) => ({ gives: { items: resource.isReadOnly ? [] : [await save(visitor)] } }),
    },
    {
      route: "DELETE /api/me/lists/[resource]/[list]",
      arrange: async (_, visitor) => ({ at: { list: (await save(visitor)).id }, gives: { items: [] } }),
    },
    {
      route: "PUT /api/me/columns/[resource]",
      status: 204,
      arrange: ({ sql }, visitor) => ({
        body: columns,
        afterwards: async () => expect(await layoutOf(sql, visitor)).toEqual([{ value: columns }]),
      }),
    },
  ].map((one) => ({ ...one, resource, needs: [resource.view, "read"] }));
});
