import { X509Certificate } from "node:crypto";
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { isIP } from "node:net";
import { hostname } from "node:os";
import { join } from "node:path";
import { createSecureContext } from "node:tls";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { ensureDataFolder } from "../platform/config/data-folder";
import type { Settings } from "../platform/config/settings";

export interface Certificate {
  cert: string;
  key: string;
}

/** The longest that Apple's systems accept. */
const VALID_DAYS = 825;

async function makeSelfSigned({ host, origin }: Settings): Promise<Certificate> {
  const { generate } = await import("selfsigned");
  const own = [host, hostname(), origin ? new URL(origin).hostname.replace(/^\[|\]$/g, "") : host];
  const names = [...new Set(["localhost", "127.0.0.1", "::1", ...own])].filter(
    (name) => name !== "0.0.0.0" && name !== "::",
  );
  const made = await generate([{ name: "commonName", value: "Muster" }], {
    keyType: "ec",
    algorithm: "sha256",
    notAfterDate: new Date(Date.now() + VALID_DAYS * 86_400_000),
    extensions: [
      { name: "basicConstraints", cA: false },
      { name: "extKeyUsage", serverAuth: true },
      {
        name: "subjectAltName",
        altNames: names.map((name) => (isIP(name) ? { type: 7, ip: name } : { type: 2, value: name })),
      },
    ],
  });
  return { cert: made.cert, key: made.private };
}

/** Made once, and again when it has expired. The certificate is also kept alone, to be given to clients. */
async function selfSigned(settings: Settings): Promise<Certificate> {
  const file = join(settings.dataFolder, "tls-key.pem");
  if (!existsSync(file) || Date.parse(new X509Certificate(readFileSync(file)).validTo) < Date.now()) {
    const { cert, key } = await makeSelfSigned(settings);
    ensureDataFolder(settings.dataFolder);
    writeFileSync(join(settings.dataFolder, "tls-cert.pem"), cert);
    writeFileSync(`${file}.${process.pid}`, `${cert.trim()}\n${key}`, { mode: 0o600, flush: true });
    renameSync(`${file}.${process.pid}`, file);
  }
  const both = readFileSync(file, "utf8");
  return { cert: both, key: both };
}

export async function loadCertificate(settings: Settings): Promise<Certificate | undefined> {
  const { tls } = settings;
  if (tls === undefined || tls === "self-signed") return tls && selfSigned(settings);
  try {
    const certificate = { cert: readFileSync(tls.cert, "utf8"), key: readFileSync(tls.key, "utf8") };
    createSecureContext(certificate);
    return certificate;
  } catch (error) {
    throw new Error(t("platform.host.certificate", { cert: tls.cert, key: tls.key, cause: messageOf(error) }), {
      cause: error,
    });
  }
}
