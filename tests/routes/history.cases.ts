// The history, undo and the trash.
import { expect } from "vitest";
import { resources } from "@/lib/resources/registry";
import type { Case } from "./cases";
import { addSample, someRecord } from "./samples";

const addPerson = (admin) => admin.post("persons", { name: "In the history" });

async function trashed(admin, resource) {
  const { id } = await addSample(admin, resource);
  await admin.delete(`${resource.name}/${id}`);
  return id;
}

const persons = resources.find(({ name }) => name === "persons");
const trashOf = (admin, { name }) => admin.pluck(`trash?resource=${name}`, "id");

export const cases: Case[] = [
  { route: "GET /history", needs: ["/history", "read"], title: "History" },
  { route: "GET /trash", needs: ["/trash", "read"], title: "Trash" },
  ...resources.map((resource) => ({
    route: "GET /api/[resource]/[id]/history",
    resource,
    needs: [resource.view, "read"],
    arrange: async ({ admin }) => ({
      at: await someRecord(admin, resource),
      gives: resource.isReadOnly ? { items: [] } : '"action":"create"',
    }),
  })),
  {
    route: "GET /api/change-sets",
    needs: ["/history", "read"],
    arrange: async ({ admin }) => ({
      query: "pageSize=1",
      gives: { items: [{ id: (await addPerson(admin)).changeSetId }] },
    }),
  },
  {
    route: "GET /api/change-sets/[id]",
    needs: ["/history", "read"],
    arrange: async ({ admin }) => ({ at: { id: (await addPerson(admin)).changeSetId }, gives: "In the history" }),
  },
  {
    route: "POST /api/change-sets/[id]/undo",
    needs: ["/persons", "delete"],
    // A change set does not exist for those who see nothing of it.
    refusal: { "no role": 404, "inactive role": 404, scoped: 404 },
    arrange: async ({ admin }) => ({ at: { id: (await addPerson(admin)).changeSetId }, gives: { undone: 1 } }),
  },
  {
    route: "GET /api/trash",
    needs: ["/trash", "read"],
    arrange: async ({ admin }) => ({
      query: "resource=persons&pageSize=1",
      gives: { items: [{ id: await trashed(admin, persons) }] },
    }),
  },
  {
    route: "POST /api/trash/restore",
    needs: ["/persons", "delete"],
    arrange: async ({ admin }) => ({
      body: { ids: { persons: [await trashed(admin, persons)] } },
      gives: { restored: { persons: 1 } },
    }),
  },
  ...resources
    .filter(({ isReadOnly }) => !isReadOnly)
    .flatMap((resource) => [
      {
        route: "DELETE /api/trash/[resource]/[id]",
        resource,
        needs: ["/trash", "delete"],
        status: 204,
        async arrange({ admin }) {
          const id = await trashed(admin, resource);
          return { at: { id }, afterwards: async () => expect(await trashOf(admin, resource)).not.toContain(id) };
        },
      },
      {
        route: "DELETE /api/trash/[resource]",
        resource,
        needs: ["/trash", "delete"],
        async arrange({ admin }) {
          await trashed(admin, resource);
          const query = `expectedCount=${(await trashOf(admin, resource)).length}`;
          return { query, afterwards: async () => expect(await trashOf(admin, resource)).toEqual([]) };
        },
      },
    ]),
];
