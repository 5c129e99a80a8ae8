import { createHash } from "node:crypto";
import { limits } from "@/lib/resources/values/limits";
import { forEachYielding } from "@/lib/yielding";
import type { Header } from "./header";
import type { Order } from "./order";
import { elementsOf, type Interchange, type TransactionSet } from "./read-interchanges";

const MOST_KEYS = 1_000;
/** Senders leave these in text whether or not they are the separator of the day, so they all count as one. */
const USUAL_SEPARATORS = /[>:^\\]/g;

/**
 * The same for an order and for its corrected version. A test, a change and a cancellation are each another matter than
 * the order whose number they bear.
 */
export function orderKey(header: Header, { segments }: TransactionSet): string | undefined {
  const head = segments.find((text) => text.startsWith(`W05${header.delimiters.element}`));
  const [, kind = "", number] = elementsOf(head ?? "", header);
  return number && `${header.isa[15] ?? ""} ${kind.slice(0, 2)} ${number.slice(0, limits.shortText)}`.toWellFormed();
}

/** Undefined unless every order in it can be told. */
export function orderKeysIn({ header, groups }: Interchange): string[] | undefined {
  const sets = groups.flatMap((group) => group.sets);
  if (!header || sets.length === 0 || sets.length > MOST_KEYS) return undefined;
  const keys = sets.flatMap((set) => orderKey(header, set) || []);
  return keys.length === sets.length ? keys : undefined;
}

/** The same for two orders that say the same between the same partners, whatever their control numbers and delimiters. */
export async function fingerprintOf({ header: { isa, delimiters }, segments }: Order): Promise<string> {
  const hash = createHash("sha256").update(JSON.stringify([...isa.slice(5, 9), isa[15]]).toUpperCase());
  await forEachYielding(segments, (elements) => {
    if (elements[0] === "ST" || elements[0] === "SE") return;
    const values = elements.map((value) => value.replaceAll(delimiters.component, ">").replace(USUAL_SEPARATORS, ">"));
    hash.update(JSON.stringify(values.slice(0, values.findLastIndex(Boolean) + 1)));
  });
  return hash.digest("base64");
}
