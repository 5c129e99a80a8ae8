import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { runningPort } from "@/lib/server/platform/embedded-postgres/lock-file";
import { describeFailure } from "@/lib/server/platform/embedded-postgres/run-unprivileged";
import { hasProgram } from "../support/programs";
import { scratchFolder } from "../support/scratch";

/** What `runningPort` makes of a lock file that names a live process, and whether it leaves the file. */
async function judge(name, workingFolder) {
  const folder = scratchFolder();
  onTestFinished(folder.remove);
  const [cluster, program] = [join(folder.path, "cluster"), join(folder.path, name)];
  mkdirSync(cluster);
  symlinkSync("/bin/cat", program);
  const child = spawn(program, { cwd: join(folder.path, workingFolder) });
  onTestFinished(() => void child.kill());
  // At "spawn", Linux may not show its command line yet.
  child.stdin.write("\n");
  await once(child.stdout, "data");
  writeFileSync(join(cluster, "postmaster.pid"), `${child.pid}\n${cluster}\n0\n5555\n`);
  return [runningPort(cluster), existsSync(join(cluster, "postmaster.pid"))];
}

const onLinux = test.skipIf(process.platform !== "linux" || !hasProgram("ps"));

onLinux.each(["linux", "darwin"])(
  "on %s, a lock file whose process id another program has is cleared away",
  async (platform) => {
    const spy = vi.spyOn(process, "platform", "get").mockReturnValue(platform);
    onTestFinished(() => spy.mockRestore());
    expect(await judge("editor", "cluster")).toEqual([undefined, false]);
    expect(await judge("postgres", "cluster")).toEqual([5555, true]);
  },
);

onLinux("so is one whose process id the PostgreSQL of another cluster has", async () => {
  expect(await judge("postgres", ".")).toEqual([undefined, false]);
});

test("a program that fails without a word is given a reason", () => {
  expect(describeFailure("initdb", "", 3_221_225_781, null)).toMatch(/0xC0000135.*Visual C\+\+ Redistributable/);
  expect(describeFailure("initdb", "child process was terminated by exception 0xC0000005", 1, null)).toMatch(
    /Visual C\+\+/,
  );
  expect(describeFailure("initdb", "", null, "SIGKILL")).toBe("initdb failed: it was ended by SIGKILL.");
  expect(describeFailure("initdb", "no\n  room\n", 1, null)).toBe("initdb failed: no room");
});
