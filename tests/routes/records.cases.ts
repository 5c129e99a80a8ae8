import { expect } from "vitest";
import { titleOf } from "@/lib/resources/model/resource";
import { resources } from "@/lib/resources/registry";
import { halves } from "../support/pictures";
import type { Case } from "./cases";
import { addSample, changeOf, sampleOf, someRecord } from "./samples";

const picture = await halves().png().toBuffer();

function readsOf(resource): Case[] {
  const { view, title, matchedBy } = resource;
  const reading = (route, arrange, more?) => ({
    route,
    needs: [view, "read"],
    arrange: async ({ admin }) => arrange(await someRecord(admin, resource)),
    ...more,
  });
  const nameOf = (record) => title.map((field) => record[field]).join(" ");
  return [
    reading("GET /api/[resource]", ({ id }) => ({ query: `filter[id]=${id}`, gives: { total: 1, items: [{ id }] } })),
    reading("GET /api/[resource]/[id]", ({ id }) => ({ at: { id }, gives: { id } })),
    reading("GET /api/candidates/[resource]", (record) => ({
      query: `q=${nameOf(record)}`,
      gives: `"id":${record.id}`,
    })),
    reading("POST /api/selections/[resource]", ({ id }) => ({ body: { ids: [id] }, gives: { ids: [id] } })),
    reading(
      "POST /api/exports/[resource]",
      ({ id }) => ({ query: "pageSize=all", body: { ids: [id] }, gives: { items: [{ id }] } }),
      { needs: [view, "export"] },
    ),
    reading(
      "POST /api/lookups/[resource]",
      (record) => ({
        body: { texts: [nameOf(record)] },
        gives: matchedBy.length ? { items: [[{ id: record.id }]] } : "looked up",
      }),
      { status: matchedBy.length ? 200 : 404 },
    ),
  ].map((one) => ({ ...one, resource }));
}

function writesOf(resource): Case[] {
  const { name, view, isPerson } = resource;
  const statusOf = async (admin, id) => (await admin.get(`${name}/${id}`)).status;
  const photoOf = async (admin, id) => (await admin.read(`${name}/${id}`)).photo;
  const writing = (route, action, status, arrange) => ({
    route,
    resource,
    needs: [view, action],
    status,
    arrange: ({ admin }) => arrange(admin),
  });
  return [
    writing("POST /api/[resource]", "create", 201, async (admin) => {
      const body = await sampleOf(admin, resource);
      return { body, gives: body };
    }),
    writing("PATCH /api/[resource]/[id]", "update", 200, async (admin) => {
      const [{ id }, body] = [await addSample(admin, resource), changeOf(resource)];
      return { at: { id }, body, gives: { ...body, version: 2 } };
    }),
    writing("PUT /api/[resource]/[id]", "update", 200, async (admin) => {
      const [record, change] = [await addSample(admin, resource), changeOf(resource)];
      // The scoped role may not send what is hidden from it.
      return { at: record, body: { ...record, ...change, birthDate: undefined }, gives: { ...change, version: 2 } };
    }),
    writing("DELETE /api/[resource]/[id]", "delete", 204, async (admin) => {
      const { id } = await addSample(admin, resource);
      return { at: { id }, afterwards: async () => expect(await statusOf(admin, id)).toBe(404) };
    }),
    writing("POST /api/[resource]/[id]/restore", "delete", 200, async (admin) => {
      const { id } = await addSample(admin, resource);
      await admin.delete(`${name}/${id}`);
      return { at: { id }, afterwards: async () => expect(await statusOf(admin, id)).toBe(200) };
    }),
    writing("POST /api/[resource]/bulk", "delete", 200, async (admin) => ({
      body: { delete: [(await addSample(admin, resource)).id] },
      gives: { deleted: 1 },
    })),
    writing("PUT /api/[resource]/[id]/photo", "update", isPerson ? 200 : 404, async (admin) => ({
      at: await (isPerson ? addSample : someRecord)(admin, resource),
      body: picture,
      type: "image/png",
      gives: isPerson ? { photo: expect.any(String) } : "have no photos",
    })),
    writing("DELETE /api/[resource]/[id]/photo", "update", isPerson ? 204 : 404, async (admin) => {
      const { id } = await someRecord(admin, resource);
      if (!isPerson) return { at: { id }, gives: "have no photos" };
      expect((await admin.send("PUT", `${name}/${id}/photo`, "image/png", picture)).status).toBe(200);
      return { at: { id }, afterwards: async () => expect(await photoOf(admin, id)).toBeNull() };
    }),
  ];
}

/** The title comes from the address alone. The heading shows which form the page has drawn. */
const headed =
  (heading) =>
  ({ text, said }) =>
    expect(/<h1.*?<\/h1>/s.exec(text)?.[0].replace(/<[^>]*>/g, ""), said).toBe(heading);

function pagesOf(resource): Case[] {
  const { view, path = view, singular, plural } = resource;
  const [, above, name] = /^(.*)\/([^/]+)$/.exec(path);
  const page = (end, action, title, arrange?) => ({
    route: `GET ${above}/[resource]${end}`,
    resource: { name },
    needs: [view, action],
    title,
    arrange,
  });
  return [
    page("", "read", plural, async ({ admin }) => {
      const record = await someRecord(admin, resource);
      return { query: `filter[id]=${record.id}`, gives: record[resource.title[0]] };
    }),
    page("/[id]", "read", singular, async ({ admin }) => {
      const record = await someRecord(admin, resource);
      return { at: record, afterwards: headed(titleOf(resource, record)) };
    }),
    page("/new", "create", `New ${resource.one}`, () => ({ afterwards: headed(`New ${resource.one}`) })),
  ];
}

export const cases = resources.flatMap((resource) => [
  ...readsOf(resource),
  ...writesOf(resource),
  ...(resource.isReadOnly ? [] : pagesOf(resource)),
]);
