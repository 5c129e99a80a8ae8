import { BlockList, isIP } from "node:net";
import * as z from "zod";
import { t } from "@/lib/messages/translate";
import { addressList, words } from "./host-settings";

/** The private hosts that calendar sync may call. A name may have a port. */
export interface AllowedHosts {
  names: string[];
  addresses: BlockList;
}

const isName = (word: string): boolean =>
  !isIP(word) && word !== "loopback" && /^(?:[\w.-]+|\[[\da-f:]+\])(?::\d+)?$/.test(word);

export const allowedHosts = z
  .string()
  .default("")
  .transform((text, context): AllowedHosts => {
    const given = words(text.toLowerCase());
    const addresses = addressList(given.filter((word) => !isName(word)).join());
    if (!addresses) context.addIssue(t("settings.faults.allowedHosts"));
    return { names: given.filter(isName), addresses: addresses ?? new BlockList() };
  });
