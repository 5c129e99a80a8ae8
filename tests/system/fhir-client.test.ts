import { join } from "node:path";
import { CapabilityTool, Client } from "fhir-kit-client";
import { expect, onTestFinished, test } from "vitest";
import { bundle, posting, practitioner } from "../support/fhir";
import { liveStream } from "../support/live-stream";
import { serve, WITH_ADMIN } from "../support/muster-process";
import { migratedDatabase } from "../support/ready-made";
import { scratchFolder } from "../support/scratch";
import { ADMIN } from "../support/users";

test("a stock client runs every interaction against the built server", async () => {
  const folder = scratchFolder();
  const { url, admin, stop } = await serve(join(folder.path, "data"), {
    env: { ...WITH_ADMIN, DATABASE_URL: await migratedDatabase() },
  });
  onTestFinished(() => stop().finally(folder.remove));
  const client = new Client({
    baseUrl: `${url}/fhir`,
    bearerToken: (await admin.create("me/keys", { name: "Clinic" })).key,
  });
  const stream = await liveStream(fetch, url, ADMIN);
  const resourceType = "Practitioner";
  const one = { resourceType, id: "1" };
  expect(new CapabilityTool(await client.capabilityStatement()).resourceSearch(resourceType, "family")).toBe(true);

  const body = practitioner("Ada Byron");
  const made = await client.create({ resourceType, body });
  await expect.poll(() => stream.events, { timeout: 5_000 }).toMatchObject([{ resource: "employees" }]);
  expect(
    await client.create({ resourceType, body, options: { headers: { "If-None-Exist": "family=Byron" } } }),
  ).toEqual(made);
  const update = () =>
    client.update({ ...one, body: { ...made, gender: "female" }, options: { headers: { "If-Match": 'W/"1"' } } });
  expect(await update()).toEqual(await client.read(one));
  await expect(update()).rejects.toMatchObject({
    response: { status: 412, data: { resourceType: "OperationOutcome" } },
  });
  expect(await client.vread({ ...one, version: "1" })).toEqual(made);
  expect((await client.resourceHistory(one)).total).toBe(2);

  for (const type of ["transaction", "batch"]) {
    const { entry } = await client[type]({ body: bundle(type, posting(practitioner(`Eve ${type}`))) });
    expect(entry[0].response.status).toBe("201 Created");
  }
  const first = await client.search({ resourceType, searchParams: { _count: 2, _sort: "family" } });
  const second = await client.nextPage({ bundle: first });
  expect(second.entry).toMatchObject([{ resource: practitioner("Eve transaction") }]);
  expect((await client.prevPage({ bundle: second })).entry).toEqual(first.entry);
  expect(
    (await client.search({ resourceType, searchParams: { given: "eve" }, options: { postSearch: true } })).total,
  ).toBe(2);
  const role = await client.read({ resourceType: "PractitionerRole", id: "1" });
  expect((await client.resolve(role.practitioner)).gender).toBe("female");

  const tag = [{ system: "urn:ward", code: "A" }];
  const input = { resourceType: "Parameters", parameter: [{ name: "meta", valueMeta: { tag } }] };
  const tagsAfter = async (operation) => (await client.operation({ ...one, ...operation })).parameter[0].valueMeta.tag;
  expect(await tagsAfter({ name: "$meta-add", input })).toEqual(tag);
  expect(await tagsAfter({ name: "$meta", method: "GET" })).toEqual(tag);
  expect(await tagsAfter({ name: "$meta-delete", input })).toBeUndefined();

  await client.delete(one);
  await expect(client.read(one)).rejects.toMatchObject({ response: { status: 410 } });
  expect(await (await fetch(`${url}/fhir/Person/%zz`)).json()).toMatchObject({ resourceType: "OperationOutcome" });
});
