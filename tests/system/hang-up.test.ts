import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { serve, WITH_ADMIN } from "../support/muster-process";
import { hasProgram } from "../support/programs";
import { withCluster } from "../support/ready-made";
import { root, scratchFolder } from "../support/scratch";

const folder = scratchFolder();
afterAll(folder.remove);

test("SIGHUP does not stop a server that has no certificate", async () => {
  const { admin, output, signal, stop } = await serve(withCluster(join(folder.path, "service")), { env: WITH_ADMIN });
  onTestFinished(() => stop());
  signal("SIGHUP");
  await expect.poll(() => output.stderr).toContain("no certificate to read again");
  expect((await admin.get("employees")).status).toBe(200);
});

test.skipIf(process.platform !== "linux" || !hasProgram("script"))(
  "closing its terminal stops Muster and its PostgreSQL",
  async () => {
    const env = { ...process.env, DATABASE_URL: "", NODE: process.execPath, COMMAND: join(root, "bin", "muster.mjs") };
    const command = 'exec "$NODE" "$COMMAND" serve --port 0 --data terminal';
    const terminal = spawn("script", ["--quiet", "--command", command, "/dev/null"], { cwd: folder.path, env });
    onTestFinished(() => void terminal.kill());
    let shown = "";
    terminal.stdout.on("data", (text) => (shown += text));
    await expect.poll(() => shown, { timeout: 30_000 }).toContain("Ctrl+C");
    terminal.kill("SIGKILL");
    await expect
      .poll(() => existsSync(join(folder.path, "terminal", "postgres", "postmaster.pid")), { timeout: 20_000 })
      .toBe(false);
  },
);
