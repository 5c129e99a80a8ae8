import { once } from "node:events";
import type { Server } from "node:http";
import { isIPv6, type AddressInfo } from "node:net";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import type { Settings } from "../platform/config/settings";
import { errorCode } from "../platform/db/errors";

function explain(error: unknown, { port, host }: Settings): string {
  switch (errorCode(error)) {
    case "EADDRINUSE":
      return t("platform.host.portInUse", { port, host });
    case "EACCES":
      return t("platform.host.portForbidden", { port });
    case "EADDRNOTAVAIL":
    case "ENOTFOUND":
      return t("platform.host.foreignAddress", { host });
    default:
      return t("platform.host.cannotListen", { host, port, cause: messageOf(error) });
  }
}

/** Gives the port, which the system chooses when the setting is 0, and the address to open in a browser. */
export async function listen(server: Server, settings: Settings): Promise<{ port: number; address: string }> {
  await once(server.listen(settings.port, settings.host), "listening").catch((error: unknown) => {
    throw new Error(explain(error, settings), { cause: error });
  });
  const { port } = server.address() as AddressInfo;
  const host = ["0.0.0.0", "::"].includes(settings.host) ? "127.0.0.1" : settings.host;
  return { port, address: `${settings.tls ? "https" : "http"}://${isIPv6(host) ? `[${host}]` : host}:${port}` };
}
