import { fieldProblem, Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import type { Access } from "@/lib/server/core/access/access";
import type { Draft, Edit, Precondition, Row } from "@/lib/server/core/draft";
import { draftChanges } from "@/lib/server/core/records/write/draft-changes";
import { saveDraft } from "@/lib/server/core/records/write/save-draft";
import { selectRows } from "@/lib/server/core/tables/table";
import { sql } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import { forEachYielding } from "@/lib/yielding";
import type { FhirAnswer } from "./answer";
import type { Session } from "./call";
import type { Intent } from "./intents";
import { organization } from "./mappings";
import { numberIn, requireReadable } from "./read-resource";
import { settleIds } from "./settle-ids";

/** A record's one edit. A Practitioner and its role share it. */
interface Plan {
  edit: Edit;
  intents: Intent[];
}

const keyOf = ({ mapping, id = "" }: Intent): string => `${mapping.resource} ${id}`;

/** Says which entry of a Bundle a refusal is about. */
export function placed(error: unknown, place: string | undefined): unknown {
  const isUnplaced =
    place && error instanceof Problem && !Object.keys(error.errors).some((path) => path.startsWith(place));
  return isUnplaced
    ? fieldProblem(error.status, [[place, message("fhir.request.failedAt", { place, fault: error.message })]])
    : error;
}

async function lockRows(tx: Transaction, access: Access, intents: Intent[]): Promise<Map<string, Row>> {
  const rows = new Map<string, Row>();
  for (const resource of access.catalog) {
    const ids = intents.filter(({ mapping }) => mapping.resource === resource.name).map(({ id }) => numberIn(id));
    for (const row of ids.length > 0 ? await selectRows(tx, resource, ids, sql`FOR NO KEY UPDATE`) : [])
      rows.set(`${resource.name} ${row.id}`, row);
  }
  return rows;
}

function bothOf(one: Precondition["ifMatch"] = "any", other: Precondition["ifMatch"] = "any"): Precondition["ifMatch"] {
  return one === "any" ? other : other === "any" ? one : one.filter((version) => other.includes(version));
}

/** On the write path a new record has a negative id. Here that is the negative of the id drawn for it. */
function addToPlans(
  access: Access,
  plans: Map<string, Plan>,
  intent: Intent,
  stored: Row | undefined,
  created: Set<string>,
): void {
  const { mapping, id = "" } = intent;
  const isNew = created.has(keyOf(intent));
  const change = intent.change(isNew ? undefined : requireReadable(access, mapping, id, stored, intent.ifUnknown));
  if (!change) return;
  const plan = plans.get(keyOf(intent)) ?? {
    edit: {
      action: isNew ? "create" : "update",
      resource: access.resourceNamed(mapping.resource),
      id: Number(id) * (isNew ? -1 : 1),
    },
    intents: [],
  };
  if (plan.intents.some((other) => other.mapping === mapping))
    throw new Problem(400, message("fhir.write.twice", { type: mapping.type, id }));
  const { edit } = plan;
  edit.precondition = { ifMatch: bothOf(edit.precondition?.ifMatch, intent.ifMatch) };
  if (change === "delete") Object.assign(edit, { action: "delete", values: {} });
  else if (edit.action !== "delete") edit.values = { ...edit.values, ...change };
  const department = edit.values?.departmentId;
  if (edit.values && typeof department === "number" && created.has(`${organization.resource} ${department}`))
    edit.values.departmentId = -department;
  plans.set(keyOf(intent), { edit, intents: [...plan.intents, intent] });
}

function refuseWithPaths({ violations: [violation] }: Draft, plans: Plan[]): void {
  if (!violation) return;
  const { edit, field, status, message: said } = violation;
  const intents = plans.find((plan) => plan.edit === edit)?.intents ?? [];
  const [path] = intents.flatMap((intent) =>
    intent.mapping.bindings
      .filter((binding) => binding.field === field?.name)
      .map((binding) => `${intent.path}.${binding.path}`),
  );
  throw path
    ? fieldProblem(status, [[path, message("fhir.write.invalidElement", { place: path, fault: said.text })]])
    : placed(new Problem(status, said), intents[0]?.call.place);
}

/** Does all that is intended as one change set on the write path, and gives the function that makes an intent's answer. */
export async function writeResources(
  tx: Transaction,
  session: Session,
  intents: Intent[],
): Promise<(intent: Intent) => FhirAnswer> {
  const { access } = session;
  const created = await settleIds(tx, session, intents);
  const rows = await lockRows(tx, access, intents);
  const plans = new Map<string, Plan>();
  await forEachYielding(intents, (intent) => {
    try {
      addToPlans(access, plans, intent, rows.get(keyOf(intent)), created);
    } catch (error) {
      throw placed(error, intent.call.place);
    }
  });
  const draft = await draftChanges(
    tx,
    access,
    Array.from(plans.values(), ({ edit }) => edit),
  );
  refuseWithPaths(draft, [...plans.values()]);
  draft.drawnId = (_, id) => -id;
  const changeSetId = plans.size > 0 ? await saveDraft(tx, access, draft, { occasion: "fhir" }) : undefined;
  return (intent) => {
    const edit = plans.get(keyOf(intent))?.edit;
    const row = (edit && draft.find(edit.resource, edit.id)?.after) ?? rows.get(keyOf(intent));
    if (!row) throw new Error(`${keyOf(intent)} was neither found nor written.`);
    return { ...intent.answer(row), changeSetId };
  };
}
