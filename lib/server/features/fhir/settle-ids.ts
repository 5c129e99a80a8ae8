// Gives each resource of a write its id before anything is saved, since entries may refer to each other in any order.
import { fieldProblem, Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { isObject } from "@/lib/resources/model/members";
import { drawIds } from "@/lib/server/core/records/write/save-rows";
import { lockByName } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import { forEachYielding } from "@/lib/yielding";
import { idIn } from "./bindings";
import type { Session } from "./call";
import { written, type Intent } from "./intents";
import { mappings, role } from "./mappings";
import { numberIn } from "./read-resource";
import { findMatches } from "./search-resources";

/** A create whose condition has a match changes nothing, and answers with the match. Gives those that repeat an earlier one. */
async function applyConditions(tx: Transaction, session: Session, intents: Intent[]): Promise<Map<Intent, Intent>> {
  const [firsts, repeats] = [new Map<string, Intent>(), new Map<Intent, Intent>()];
  for (const intent of intents) {
    const { mapping, call } = intent;
    if (intent.id !== undefined || !call.ifNoneExist) continue;
    // Two clients that create the same resource at once must not both find none.
    if (firsts.size === 0) await lockByName(tx, "fhir conditional create");
    const key = `${mapping.type}?${call.ifNoneExist}`;
    const first = firsts.get(key);
    const [match, other] = first ? [] : await findMatches(session, mapping, call.ifNoneExist);
    if (other)
      throw new Problem(
        412,
        message("fhir.write.severalMatches", { type: mapping.type, search: quote(call.ifNoneExist) }),
      );
    if (first) repeats.set(intent, first);
    else firsts.set(key, intent);
    if (match || first)
      Object.assign(intent, {
        id: String(match?.id),
        sent: undefined,
        change: () => undefined,
        answer: written(session, mapping, 200),
      });
  }
  return repeats;
}

function replaceReferences(
  value: unknown,
  replace: (reference: string) => string,
  isEntry: (uri: unknown) => uri is string,
): void {
  if (isObject(value)) {
    if (typeof value.reference === "string") value.reference = replace(value.reference);
    for (const name of ["valueUri", "valueUrl"]) if (isEntry(value[name])) value[name] = replace(value[name]);
  }
  if (typeof value === "object" && value)
    for (const member of Object.values(value)) replaceReferences(member, replace, isEntry);
}

function requirePractitioner({ id, sent, path }: Intent, local: (reference: string) => string): string {
  const reference = sent?.practitioner?.reference;
  const named = idIn("Practitioner", reference && local(reference));
  if (named && (id ? named === id : numberIn(named))) return named;
  const demand = id
    ? message("fhir.write.roleMoved", { path, id })
    : message("fhir.write.unknownPractitioner", { path });
  throw fieldProblem(422, [[`${path}.practitioner`, demand]]);
}

/** Gives the new records, each as the name of its resource and its id. */
export async function settleIds(tx: Transaction, session: Session, intents: Intent[]): Promise<Set<string>> {
  const repeats = await applyConditions(tx, session, intents);
  const created = new Set<string>();
  for (const mapping of mappings.filter((one) => one !== role)) {
    const own = intents.filter((intent) => intent.mapping === mapping && intent.id === undefined);
    const ids = await drawIds(tx, session.access.resourceNamed(mapping.resource), own.length);
    own.forEach((intent, at) => created.add(`${mapping.resource} ${(intent.id = String(ids[at]))}`));
  }
  const named = new Map<string, Intent>();
  for (const intent of intents) {
    const { fullUrl } = intent.call;
    if (fullUrl && named.has(fullUrl))
      throw new Problem(400, message("fhir.bundle.fullUrlTwice", { fullUrl: quote(fullUrl) }));
    if (fullUrl) named.set(fullUrl, intent).set(/\w+\/[\w.-]+$/.exec(fullUrl)?.[0] ?? fullUrl, intent);
  }
  function local(reference: string): string {
    const target = named.get(reference);
    if (target) return `${target.mapping.type}/${(repeats.get(target) ?? target).id ?? ""}`;
    if (/^\w+\?/.test(reference))
      throw new Problem(400, message("fhir.bundle.conditionalReference", { reference: quote(reference) }));
    if (!reference.startsWith("urn:uuid:")) return reference.replace(`${session.base}/`, "");
    throw new Problem(400, message("fhir.bundle.unknownFullUrl", { fullUrl: quote(reference) }));
  }
  for (const intent of intents)
    if (intent.mapping === role && intent.sent) intent.id = requirePractitioner(intent, local);
  for (const [intent, first] of repeats) intent.id = first.id;
  await forEachYielding(intents, ({ sent }) =>
    replaceReferences(sent, local, (uri): uri is string => typeof uri === "string" && named.has(uri)),
  );
  return created;
}
