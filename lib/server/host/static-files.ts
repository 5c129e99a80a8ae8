import { readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { join } from "node:path";
import { packageRoot } from "../platform/config/shipped-files";

const TYPES: Partial<Record<string, string>> = { js: "application/javascript", css: "text/css" };

/** Sends the Brotli copy that the build made of a script, which is a sixth smaller than Next's gzip. Gives true if it has. */
export async function sendPrecompressed(
  { method, url = "", headers }: IncomingMessage,
  response: ServerResponse,
): Promise<boolean> {
  const [, path, extension = ""] = /^\/_next\/(static\/[\w/()[\]%-]+\.(js|css))(?:\?|$)/.exec(url) ?? [];
  if (!path || method !== "GET" || !/\bbr\b(?!;q=0(?:\.0*)?(?:,|$))/.test(headers["accept-encoding"] ?? ""))
    return false;
  const name = path.replace(/%5B|%5D/gi, decodeURIComponent);
  const bytes = await readFile(join(packageRoot(), ".next", `${name}.br`)).catch(() => undefined);
  if (!bytes) return false;
  response.writeHead(200, {
    "Content-Type": `${TYPES[extension] ?? ""}; charset=utf-8`,
    "Content-Encoding": "br",
    "Content-Length": bytes.length,
    "Cache-Control": "public, max-age=31536000, immutable",
    Vary: "Accept-Encoding",
  });
  response.end(bytes);
  return true;
}
