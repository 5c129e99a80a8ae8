import { expect, test } from "vitest";
import { limits } from "@/lib/resources/values/limits";
import { employee } from "../support/api-client";
import { admin, runMuster, sql, userWith } from "../support/muster-in-memory";
import { colourAt, halves } from "../support/pictures";

runMuster();

const picture = await halves().png().toBuffer();

function formOf(parts) {
  const form = new FormData();
  for (const [name, part] of Object.entries(parts))
    form.set(name, Buffer.isBuffer(part) ? new File([part], "file") : JSON.stringify(part));
  return form;
}

const ADA = { record: employee("Ada Byron"), photo: picture };

test("a record and its photo are one change, which needs only the right to create and is undone as one", async () => {
  const clerk = await userWith({ permissions: { "/employees": ["read", "create"] } });
  const add = () => clerk.post("employees", formOf(ADA), { "idempotency-key": "once" });
  const [{ status, body, changeSetId }, repeat] = [await add(), await add()];
  expect([status, body.version, repeat.body]).toEqual([201, 1, body]);
  expect(await colourAt((await admin.get("employees/1.jpg")).bytes, 5, 20)).toBe("red");
  expect((await admin.undo(changeSetId)).status).toBe(200);
  expect((await admin.read("employees")).total).toBe(0);
});

test.each([
  ["a file that is no picture", { ...ADA, photo: Buffer.from("text") }, 400, "photo"],
  ["a picture that is too large", { ...ADA, photo: Buffer.alloc(limits.photoBytes + 1) }, 413, "photo"],
  ["an invalid record", { ...ADA, record: { firstName: "Ada" } }, 422, "lastName"],
  ["no record", { photo: picture }, 400],
  ["a third part", { ...ADA, other: 1 }, 400],
  ["many parts", { ...ADA, a: 1, b: picture, c: picture }, 400],
])("with %s nothing is stored", async (_, parts, expected, field?) => {
  const { status, body } = await admin.post("employees", formOf(parts));
  expect([status, Object.keys(body.errors ?? {})[0]]).toEqual([expected, field]);
  expect([(await admin.read("employees")).total, await sql(`SELECT FROM "Photo"`)]).toEqual([0, []]);
});

test("a form that is cut off or has no boundary is refused, and so is one for a resource without photos", async () => {
  const cut = '--b\r\nContent-Disposition: form-data; name="photo"; filename="a"\r\n\r\nabc';
  for (const type of ["multipart/form-data; boundary=b", "multipart/form-data"])
    expect((await admin.send("POST", "employees", type, cut)).status).toBe(400);
  expect((await admin.post("departments", formOf({ record: { name: "IT" } }))).status).toBe(415);
});

test("a photo that is read-only for the caller cannot be given", async () => {
  const clerk = await userWith({
    permissions: { "/employees": ["read", "create"] },
    readOnlyFields: { employees: ["photo"] },
  });
  expect((await clerk.post("employees", formOf(ADA))).status).toBe(403);
  expect(await sql(`SELECT FROM "Photo"`)).toEqual([]);
});
