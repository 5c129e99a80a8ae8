import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { serve, WITH_ADMIN } from "../support/muster-process";
import { halves } from "../support/pictures";
import { curl } from "../support/programs";
import { withCluster } from "../support/ready-made";
import { root, scratchFolder } from "../support/scratch";

test.skipIf(!curl)("the curl lines in docs/api.md work", async () => {
  const folder = scratchFolder();
  const server = await serve(withCluster(join(folder.path, "data")), { env: WITH_ADMIN });
  onTestFinished(() => server.stop().then(folder.remove));
  const { key } = await server.admin.create("me/keys", { name: "Manual" });
  await halves().toFile(join(folder.path, "ada.jpg"));
  const [, script] = /```sh\n([^]*?)```/.exec(readFileSync(join(root, "docs", "api.md"), "utf8"));
  await promisify(execFile)("sh", ["-ec", script], {
    cwd: folder.path,
    env: { ...process.env, MUSTER: server.url, KEY: key },
  });
  expect(await server.admin.read("employees/1")).toMatchObject({
    location: "London",
    photo: null,
    custom: { shoe: 38 },
  });
  expect(await server.admin.read("persons/1")).toMatchObject({ name: "Alan M. Turing", company: null, version: 4 });
});
