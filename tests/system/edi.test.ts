import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, onTestFinished, test } from "vitest";
import { createDatabase } from "../support/database";
import { serve, WITH_ADMIN } from "../support/muster-process";
import { scratchFolder } from "../support/scratch";
import { AGREEMENT, DEMO_MAP, interchange, order } from "../support/x12";

test("a file dropped into in/ comes out as its XML, and of 2,000 orders none is lost or doubled when an instance is killed", async () => {
  const folder = scratchFolder();
  const at = (...names) => join(folder.path, "edi", ...names);
  const env = {
    ...WITH_ADMIN,
    DATABASE_URL: await createDatabase(inject("postgresUrl")),
    AUTH_SECRET: "s".repeat(32),
    MUSTER_EDI_DIR: at(),
  };
  const servers = await Promise.all(["a", "b"].map((name) => serve(join(folder.path, name), { env })));
  onTestFinished(() => Promise.all(servers.map(({ stop }) => stop())).finally(folder.remove));
  const sent = () => readdirSync(at("out")).filter((name) => name.endsWith(".xml"));
  const texts = () => sent().map((name) => readFileSync(at("out", name), "utf8"));
  await servers[0].admin.create("edi-agreements", { ...AGREEMENT, map: DEMO_MAP });
  writeFileSync(at("in", "first.txt"), interchange([order("A1")]));
  await expect
    .poll(texts, { timeout: 20_000 })
    .toEqual([
      '<?xml version="1.0" encoding="utf-8"?><ns0:DemoData xmlns:ns0="http://DemoPrj.clientspecific"><OrderNo>940</OrderNo><CompanyCode>0001</CompanyCode></ns0:DemoData>',
    ]);

  await servers[0].admin.patch("edi-agreements/1", { map: null });
  servers[1].signal("SIGSTOP");
  onTestFinished(() => void servers[1].signal("SIGCONT"));
  const many = interchange(
    Array.from({ length: 2_000 }, (_, n) => order(n)),
    { control: 2 },
  );
  const posted = servers[0].admin.send("POST", "edi/interchanges", "application/edi-x12", many).catch(() => undefined);
  await expect.poll(() => sent().length, { timeout: 30_000, interval: 5 }).toBeGreaterThan(1);
  await servers[0].stop("SIGKILL");
  servers[1].signal("SIGCONT");
  await posted;
  await expect
    .poll(() => [sent().length, readdirSync(at("out", "acks")).length, readdirSync(at("work", "out"))], {
      timeout: 30_000,
    })
    .toEqual([2_001, 2, []]);
  expect(new Set(texts()).size).toBe(2_001);
});
