import { MERGEABLE } from "@/lib/contracts/duplicates";
import type { Feature } from "@/lib/server/core/feature";
import { forgetPairs } from "./distinct-pairs";

export const duplicates: Feature = {
  name: "duplicates",
  onErase: Object.fromEntries(MERGEABLE.map((name) => [name, (tx, ids) => forgetPairs(tx, name, ids)])),
};
