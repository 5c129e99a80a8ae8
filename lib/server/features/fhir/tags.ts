import type { Coding, Meta } from "@/lib/formats/fhir/definitions";
import { listOrNone } from "./answer";
import { objectOrNone } from "./elements";
import { REDACTED } from "./present-resource";

const keyOf = (label: Coding | string): string =>
  JSON.stringify(typeof label === "string" ? label : [label.system, label.code]);

function combine<Label extends Coding | string>(
  held: Label[] = [],
  added: Label[] = [],
  removed: (Coding | string)[] = [],
): Label[] | undefined {
  const labels = new Map([...held, ...added].map((label) => [keyOf(label), label]));
  for (const label of [...removed, REDACTED]) labels.delete(keyOf(label));
  return listOrNone([...labels.values()]);
}

/** Tags, security labels and profiles are sets. What the server sets in a Meta is left out. */
export const changeLabels = (
  held: Meta = {},
  { added = {}, removed = {} }: { added?: Meta; removed?: Meta },
): Meta | undefined =>
  objectOrNone({
    ...held,
    versionId: undefined,
    lastUpdated: undefined,
    profile: combine(held.profile, added.profile, removed.profile),
    security: combine(held.security, added.security, removed.security),
    tag: combine(held.tag, added.tag, removed.tag),
  });
