import type { IncomingMessage } from "node:http";
import { isIP, type BlockList } from "node:net";
import { TLSSocket } from "node:tls";

export interface Visitor {
  address: string;
  protocol: "http" | "https";
  host: string | undefined;
}

/** IIS adds the port, and a socket that takes both families writes IPv4 as IPv6. */
export const plainAddress = (text = ""): string =>
  text
    .trim()
    .replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, "$1$2")
    .replace(/^::ffff:(?=\d+\.)/i, "");

const listIn = (header: string | string[] | undefined): string[] =>
  String(header ?? "")
    .split(",")
    .map((item) => item.trim());

/** Who is asking, and under which address. Only a trusted proxy's word on that counts. */
export function visitorOf({ socket, headers }: IncomingMessage, trusted: BlockList): Visitor {
  const isTrusted = (address: string): boolean =>
    isIP(address) > 0 && trusted.check(address, isIP(address) === 4 ? "ipv4" : "ipv6");
  const direct: Visitor = {
    address: plainAddress(socket.remoteAddress),
    protocol: socket instanceof TLSSocket ? "https" : "http",
    host: headers.host,
  };
  if (!isTrusted(direct.address)) return direct;
  // Each proxy adds the address that it heard from. Whatever stands before the last untrusted one may be made up.
  let { address } = direct;
  for (const hop of listIn(headers["x-forwarded-for"]).map(plainAddress).reverse()) {
    if (!isTrusted(address) || !isIP(hop)) break;
    address = hop;
  }
  const [protocol, host] = [headers["x-forwarded-proto"], headers["x-forwarded-host"]].map((header) =>
    listIn(header).at(-1)?.toLowerCase(),
  );
  return {
    address,
    protocol: protocol === "https" || protocol === "http" ? protocol : direct.protocol,
    host: host || direct.host,
  };
}
