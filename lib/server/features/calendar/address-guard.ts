// Users choose the address of a calendar server, so it must not lead Muster into the network that it runs in.
import { lookup } from "node:dns";
import { BlockList, isIP, type LookupFunction } from "node:net";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import type { AllowedHosts } from "@/lib/server/platform/config/allowed-hosts";

const familyOf = (address: string): "ipv4" | "ipv6" => (isIP(address) === 4 ? "ipv4" : "ipv6");

function listOf(ranges: string): BlockList {
  const list = new BlockList();
  for (const [address = "", bits] of ranges.split(/\s+/).map((range) => range.split("/")))
    list.addSubnet(address, Number(bits), familyOf(address));
  return list;
}

/** IANA's special-purpose ranges. A list also matches an IPv4 address that is written as IPv6. */
const SPECIAL = listOf(`0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24
  192.168.0.0/16 198.18.0.0/15 224.0.0.0/3 2001::/32 2002::/16`);
const ROUTED_IPV6 = listOf("2000::/3 ::ffff:0:0/96");

export const isPublicAddress = (address: string): boolean =>
  isIP(address) > 0 &&
  !SPECIAL.check(address, familyOf(address)) &&
  (isIP(address) === 4 || ROUTED_IPV6.check(address, "ipv6"));

const hostOf = ({ hostname }: URL): string => hostname.replace(/^\[|\]$/g, "");

/** A password goes without TLS only to a host that the operator has listed. */
export function checkAddress(url: URL, address: string, { names, addresses }: AllowedHosts): void {
  const port = url.port || (url.protocol === "https:" ? "443" : "80");
  if (
    names.includes(url.hostname) ||
    names.includes(`${url.hostname}:${port}`) ||
    addresses.check(address, familyOf(address))
  )
    return;
  if (!isPublicAddress(address)) throw new Problem(422, message("calendar.address.notPublic", { host: url.hostname }));
  if (url.protocol !== "https:") throw new Problem(422, message("calendar.address.needsTls", { host: url.hostname }));
}

/** Checks the very addresses that the connection will use, so a name cannot change its answer in between. */
export function guardedLookup(url: URL, allowed: AllowedHosts): LookupFunction {
  // Node looks up no name for an address.
  if (isIP(hostOf(url))) checkAddress(url, hostOf(url), allowed);
  return (hostname, options, callback) =>
    lookup(hostname, { ...options, all: true }, (error, found) => {
      try {
        if (error) throw error;
        for (const { address } of found) checkAddress(url, address, allowed);
      } catch (refusal) {
        return callback(refusal as Error, "");
      }
      if (options.all) callback(null, found);
      else callback(null, found[0]?.address ?? "", found[0]?.family);
    });
}
