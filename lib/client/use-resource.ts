import { useMemo } from "react";
import { withFields } from "@/lib/resources/custom-fields";
import type { Field } from "@/lib/resources/field";
import { resourceNamed } from "@/lib/resources/registry";
import type { Resource } from "@/lib/resources/resource";
import type { Abilities } from "@/lib/resources/views";

/** A resource with its custom fields. It stays the same object for as long as those stay the same. */
export function useResource(name: string, { customFields }: Abilities): Resource {
  const added = JSON.stringify(customFields);
  return useMemo(() => withFields(resourceNamed(name), JSON.parse(added) as Field[]), [name, added]);
}
