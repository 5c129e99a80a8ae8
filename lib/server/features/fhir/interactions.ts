import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { inTransaction } from "@/lib/server/platform/db/transaction";
import { runtime } from "@/lib/server/platform/runtime";
import type { FhirAnswer } from "./answer";
import type { Call, Session } from "./call";
import { create, relabel, remove, update, type Intend } from "./intents";
import { mappingOf, type Mapping } from "./mappings";
import { metaInUse, metaOfResource } from "./meta";
import { readResource } from "./read-resource";
import { readVersion, readVersions } from "./read-versions";
import { searchResources } from "./search-resources";
import { writeResources } from "./write-resources";

export type Interaction = {
  /** As a CapabilityStatement names it. An operation's starts with `$`. */
  code: string;
  methods: string[];
  /** The address below the resource type, with `*` for an id or a version. */
  address: string;
} & ({ read: (session: Session, mapping: Mapping, call: Call) => Promise<FhirAnswer> } | { intend: Intend });

/** All that can be done with a resource type. Requests, Bundle entries and the CapabilityStatement come from this list. */
export const interactions: Interaction[] = [
  { code: "search-type", methods: ["GET"], address: "", read: searchResources },
  { code: "search-type", methods: ["GET", "POST"], address: "_search", read: searchResources },
  { code: "create", methods: ["POST"], address: "", intend: create },
  { code: "read", methods: ["GET"], address: "*", read: readResource },
  { code: "update", methods: ["PUT"], address: "*", intend: update },
  { code: "delete", methods: ["DELETE"], address: "*", intend: remove },
  { code: "history-instance", methods: ["GET"], address: "*/_history", read: readVersions },
  { code: "vread", methods: ["GET"], address: "*/_history/*", read: readVersion },
  { code: "$meta", methods: ["GET", "POST"], address: "$meta", read: metaInUse },
  { code: "$meta", methods: ["GET", "POST"], address: "*/$meta", read: metaOfResource },
  { code: "$meta-add", methods: ["POST"], address: "*/$meta-add", intend: relabel("added") },
  { code: "$meta-delete", methods: ["POST"], address: "*/$meta-delete", intend: relabel("removed") },
];

export function interactionOf({ method, segments: [type = "", ...rest] }: Call): {
  mapping: Mapping;
  interaction: Interaction;
} {
  const mapping = mappingOf(type);
  const address = rest.map((segment) => (/^[_$]/.test(segment) ? segment : "*")).join("/");
  const here = interactions.filter((candidate) => candidate.address === address);
  const interaction = here.find(({ methods }) => methods.includes(method === "HEAD" ? "GET" : method));
  if (interaction) return { mapping, interaction };
  if (here.length === 0) throw new Problem(404, message("fhir.request.unknownAddress"));
  const Allow = here.flatMap(({ methods }) => methods).join(", ");
  throw new Problem(405, message("fhir.request.methodNotAllowed", { method, allowed: Allow }), {}, { Allow });
}

/** Does one call, in a transaction of its own if it writes. */
export async function perform(session: Session, call: Call): Promise<FhirAnswer> {
  if (call.segments.join() === "$meta" && ["GET", "POST"].includes(call.method)) return metaInUse(session);
  const { mapping, interaction } = interactionOf(call);
  if ("read" in interaction) return interaction.read(session, mapping, call);
  // This reads the body before a connection is taken, which a slow client would hold.
  await interaction.intend(session, mapping, call);
  return inTransaction(runtime().pool, async (tx) => {
    const intent = await interaction.intend(session, mapping, call);
    return (await writeResources(tx, { ...session, db: tx }, [intent]))(intent);
  });
}
