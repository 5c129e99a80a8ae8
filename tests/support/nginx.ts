import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { generate } from "selfsigned";
import { root } from "./scratch";

export async function writeCertificate(folder, commonName = "Test") {
  const extensions = [{ name: "subjectAltName", altNames: [{ type: 7, ip: "127.0.0.1" }] }];
  const { cert, private: key } = await generate([{ name: "commonName", value: commonName }], {
    keyType: "ec",
    algorithm: "sha256",
    extensions,
  });
  const files = { cert: join(folder, "cert.pem"), key: join(folder, "key.pem") };
  writeFileSync(files.cert, cert);
  writeFileSync(files.key, key);
  return { ...files, ca: cert };
}

/** Debian's nginx with deploy/nginx.conf, on a loopback port in front of the given ones. */
export async function startNginx(folder, port, upstreamPorts) {
  const { cert, key, ca } = await writeCertificate(folder);
  const site = readFileSync(join(root, "deploy", "nginx.conf"), "utf8")
    .replace("server 127.0.0.1:3000;", upstreamPorts.map((one) => `server 127.0.0.1:${one};`).join(""))
    .replace("listen 443", `listen 127.0.0.1:${port}`)
    .replace(/\/etc\/ssl\/\S+\.pem/, `"${cert}"`)
    .replace(/\/etc\/ssl\/\S+\.key/, `"${key}"`);
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]
    .map((kind) => `${kind}_temp_path ${kind};`)
    .join("");
  writeFileSync(
    join(folder, "nginx.conf"),
    `daemon off; master_process off; pid nginx.pid; error_log stderr; events {} http { access_log off; ${temporary} ${site} }`,
  );
  const child = spawn("nginx", ["-p", folder, "-c", "nginx.conf", "-e", "stderr"], {
    stdio: ["ignore", "ignore", "inherit"],
  });
  const ended = once(child, "close");
  return { ca, stop: () => child.kill() && ended };
}
