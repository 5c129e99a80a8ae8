import { execFile } from "node:child_process";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { serve, WITH_ADMIN } from "../support/muster-process";
import { expectWorkingApi } from "../support/scenarios";
import { root, scratchFolder } from "../support/scratch";

const CURRENT_LTS = 26;

/** A download that stalls can hold npm for ever. It is then ended, and starts again with what it has cached. */
async function npm(cwd, ...words) {
  const options = { cwd, maxBuffer: 2 ** 26, timeout: 120_000, killSignal: "SIGKILL" as const };
  const run = () => promisify(execFile)("npm", [...words, "--ignore-scripts", "--no-audit"], options);
  return run().catch((error) => (error.killed ? run() : Promise.reject(error)));
}

test.skipIf(process.platform !== "linux")(
  "the tarball runs outside the checkout, on this Node and the current LTS, and writes only to its data folder",
  { timeout: 400_000 },
  async () => {
    const folder = scratchFolder();
    onTestFinished(folder.remove);
    const home = join(folder.path, "installed");
    mkdirSync(home);
    writeFileSync(join(home, "package.json"), "{}");
    const tarball = (await npm(root, "pack", "--silent", "--pack-destination", folder.path)).stdout
      .trim()
      .split("\n")
      .at(-1);
    const fromNpm = process.env.NODE_LTS_PATH ? [] : [`node-linux-${process.arch}@${CURRENT_LTS}`];
    await npm(home, "install", "--prefer-offline", join(folder.path, tarball), ...fromNpm);
    const lts = process.env.NODE_LTS_PATH ?? join(home, "node_modules", `node-linux-${process.arch}`, "bin", "node");
    expect((await promisify(execFile)(lts, ["--version"])).stdout).toMatch(`v${CURRENT_LTS}.`);
    const files = () => readdirSync(home, { recursive: true }).sort();
    const installed = files();
    expect(
      installed.filter((file) => /^node_modules\/muster\/(tests|scripts|muster-data|\.env|\.next\/cache)/.test(file)),
    ).toEqual([]);

    for (const node of [process.execPath, lts]) {
      const server = await serve(join(folder.path, "data"), {
        // As for a user who has installed nothing else.
        env: { ...WITH_ADMIN, MUSTER_POSTGRES_BIN: "" },
        command: [node, join(home, "node_modules", ".bin", "muster")],
      });
      try {
        await expectWorkingApi(fetch, server.url);
        const [script] = /\/_next\/static[^"]+\.js/.exec(await (await fetch(`${server.url}/login`)).text());
        expect((await fetch(server.url + script)).status).toBe(200);
      } finally {
        expect((await server.stop("SIGTERM")).status).toBe(0);
      }
    }
    expect(files()).toEqual(installed);
  },
);
