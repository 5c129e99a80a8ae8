import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { freePort } from "@/lib/server/platform/embedded-postgres/cluster";
import { scratchFolder } from "./scratch";

/** Debian's PgBouncer on loopback, in front of a database, for the rest of a test. Gives the address through it. */
export async function pgbouncerFor(databaseUrl, settings) {
  const [url, port, folder] = [new URL(databaseUrl), await freePort(), scratchFolder()];
  writeFileSync(join(folder.path, "users"), `"${url.username}" "${decodeURIComponent(url.password)}"\n`);
  const own = { listen_addr: "127.0.0.1", listen_port: port, unix_socket_dir: "", auth_file: "users", ...settings };
  const lines = Object.entries(own).map((setting) => setting.join(" = "));
  writeFileSync(
    join(folder.path, "pgbouncer.ini"),
    ["[databases]", `* = host=127.0.0.1 port=${url.port}`, "[pgbouncer]", ...lines, ""].join("\n"),
  );
  // It refuses to run as root.
  const asNobody = process.getuid() === 0 ? ["-u", "nobody"] : [];
  chmodSync(folder.path, 0o755);
  const child = spawn("pgbouncer", [...asNobody, "pgbouncer.ini"], {
    cwd: folder.path,
    stdio: ["ignore", "ignore", "pipe"],
  });
  const ended = once(child, "close");
  onTestFinished(() => child.kill("SIGKILL") && ended.then(folder.remove));
  let log = "";
  await new Promise((resolve, reject) => {
    child.stderr.on("data", (text) => log.length < 10_000 && (log += text).includes("process up") && resolve());
    ended.then(() => reject(new Error(log)));
  });
  return Object.assign(url, { port }).href;
}
