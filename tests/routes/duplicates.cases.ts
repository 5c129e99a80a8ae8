import { expect } from "vitest";
import { resources } from "@/lib/resources/registry";
import type { Case } from "./cases";
import { addSample, onceFor, sampleOf } from "./samples";

const MERGEABLE = ["employees", "persons", "departments"];

const addTwo = async (admin, resource) => [await addSample(admin, resource), await addSample(admin, resource)];

/** Two records whose names differ by a full stop. */
const lookalikes = (admin, resource) =>
  onceFor(admin, `lookalike ${resource.name}`, async () => {
    const first = await addSample(admin, resource);
    const name = Object.fromEntries(resource.title.map((part) => [part, `${first[part]}.`]));
    return [first, await admin.create(resource.name, { ...(await sampleOf(admin, resource)), ...name })];
  });

function casesOf(resource): Case[] {
  const { name, view, title, many } = resource;
  const reading = { resource, needs: [view, "read"] };
  // The scoped role has a hidden field.
  const comparing = name === "employees" ? { who: ["Viewer", "Editor", "Administrator"] } : {};
  const arrangeMark = (count) =>
    async function ({ admin, sql }) {
      const [{ id }, { id: other }] = await addTwo(admin, resource);
      if (count === 0) await admin.put(`${name}/${id}/distinct/${other}`);
      const marks = () => sql(`SELECT FROM "DistinctPair" WHERE resource = $1 AND "lowId" = $2`, [name, id]);
      return { at: { id, other }, afterwards: async () => expect(await marks()).toHaveLength(count) };
    };
  const marking = { resource, needs: [view, "update"], status: 204 };
  return [
    { ...reading, route: "GET /[resource]/duplicates", title: `Possible duplicates among ${many}` },
    {
      ...reading,
      route: "GET /api/[resource]/duplicates",
      arrange: async ({ admin }) => ({
        query: "pageSize=1000",
        gives: `"ids":[${(await lookalikes(admin, resource)).map(({ id }) => id).join()}]`,
      }),
    },
    {
      ...reading,
      route: "GET /api/[resource]/namesakes",
      async arrange({ admin }) {
        const [first] = await lookalikes(admin, resource);
        return { query: `name=${title.map((part) => first[part]).join("+")}`, gives: { total: 2 } };
      },
    },
    {
      ...reading,
      ...comparing,
      route: "GET /api/[resource]/[id]/comparison/[other]",
      async arrange({ admin }) {
        const [{ id }, { id: other }] = await lookalikes(admin, resource);
        return { at: { id, other }, gives: { records: [{ id }, { id: other }] } };
      },
    },
    {
      route: "POST /api/[resource]/[id]/merge",
      resource,
      needs: [view, "delete"],
      async arrange({ admin }) {
        const [{ id }, from] = await addTwo(admin, resource);
        return { at: { id }, body: { from: from.id, take: [title[0]] }, gives: { id, [title[0]]: from[title[0]] } };
      },
    },
    { ...marking, route: "PUT /api/[resource]/[id]/distinct/[other]", arrange: arrangeMark(1) },
    { ...marking, route: "DELETE /api/[resource]/[id]/distinct/[other]", arrange: arrangeMark(0) },
  ];
}

export const cases: Case[] = [
  ...resources.filter(({ name }) => MERGEABLE.includes(name)).flatMap(casesOf),
  { route: "GET /api/next-employee-number", needs: ["/employees", "create"], arrange: () => ({ gives: '"number":' }) },
];
