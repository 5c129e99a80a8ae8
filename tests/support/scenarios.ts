import { expect } from "vitest";
import { apiClient, employee } from "./api-client";
import { ADMIN } from "./users";

/** What must hold however Muster is hosted. `send` is any `Request → Response` function. */
export async function expectWorkingApi(send, origin) {
  const [stranger, admin] = [apiClient(send, origin), apiClient(send, origin, ADMIN)];
  expect((await stranger.get("employees")).status).toBe(401);
  const psk = { "x-psk": (await admin.create("me/keys", { name: "Scenario" })).key };
  const created = await stranger.post("employees", employee("Ada Byron"), psk);
  expect([created.status, created.headers.get("location")]).toEqual([201, `/api/employees/${created.body.id}`]);
  expect((await stranger.get(`employees/${created.body.id}`, psk)).body).toEqual(created.body);
  expect((await stranger.get("employees/999999", psk)).body).toMatchObject({
    status: 404,
    detail: "Employee not found",
  });
  expect((await stranger.get("employees?pageSize=1", psk)).headers.get("link")).toContain(
    "</api/employees?pageSize=1&page=1>",
  );

  // The formats load libraries and files of their own, which a build or a package could lose.
  for (const extension of ["xml", "pipe", "csv", "xlsx", "vcf", "ndjson"]) {
    const { bytes, headers } = await stranger.get(`employees/${created.body.id}.${extension}`, psk);
    expect((await stranger.send("POST", "employees", headers.get("content-type"), bytes, psk)).body).toMatchObject(
      employee("Ada Byron"),
    );
  }
  for (const path of [`employees/${created.body.id}.pdf`, `employees/${created.body.id}.png`, "docs/swagger-ui.css"]) {
    expect((await stranger.get(path, psk)).bytes.length).toBeGreaterThan(500);
  }
}
