import { useMemo } from "react";
import { withFields } from "@/lib/resources/declared/custom-fields";
import type { Resource } from "@/lib/resources/model/resource";
import type { Abilities } from "@/lib/resources/model/view";
import { resourceNamed } from "@/lib/resources/registry";
import { useStable } from "./use-stable";

/** A resource with its custom fields. It stays the same object for as long as those stay the same. */
export function useResource(name: string, { customFields }: Abilities): Resource {
  const added = useStable(customFields);
  return useMemo(() => withFields(resourceNamed(name), added), [name, added]);
}
