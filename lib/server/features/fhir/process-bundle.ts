import { STATUS_CODES } from "node:http";
import { asList, type FhirResource } from "@/lib/formats/fhir/definitions";
import { outcomeOf } from "@/lib/formats/fhir/operation-outcome";
import { validResource } from "@/lib/formats/fhir/validate";
import { fieldProblem, Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { limits, MEGABYTE } from "@/lib/resources/values/limits";
import { asProblem } from "@/lib/server/http/problem-response";
import { inLongTransaction } from "@/lib/server/platform/db/transaction";
import { cancellable, reserveMemory } from "@/lib/server/platform/fair-share/caller";
import { LARGEST } from "@/lib/server/platform/fair-share/shares";
import { runtime } from "@/lib/server/platform/runtime";
import { yieldIfDue, mapYielding } from "@/lib/yielding";
import { bodyOf, listOrNone, versionOf, type FhirAnswer } from "./answer";
import { AnswerBudget } from "./answer-budget";
import type { Call, Session } from "./call";
import type { Intent } from "./intents";
import { interactionOf, perform } from "./interactions";
import { placed, writeResources } from "./write-resources";

interface Entry {
  fullUrl?: string;
  resource?: unknown;
  request?: { method?: string; url?: string; ifMatch?: string; ifNoneMatch?: string; ifNoneExist?: string };
}

const MOST_FOUND = 20_000;

function callOf({ base }: Session, { fullUrl, resource, request }: Entry, at: number): Call {
  const place = `Bundle.entry[${at}]`;
  if (!request?.method || !request.url)
    throw fieldProblem(400, [[`${place}.request`, message("fhir.bundle.requestMissing", { place })]]);
  const [, path = "", search] = /^\/?([^?]*)(.*)$/s.exec(request.url.replace(base, "")) ?? [];
  function read(type: string): FhirResource {
    if (JSON.stringify(resource ?? null).length > limits.recordBytes)
      throw new Problem(413, message("fhir.bundle.resourceTooLarge", { megabytes: limits.recordBytes / MEGABYTE }));
    return structuredClone(validResource(resource, type, `${place}.resource`));
  }
  return {
    ...{ ...request, method: request.method, fullUrl, place },
    segments: path.split("/").filter(Boolean),
    parameters: new URLSearchParams(search),
    resource: (type) => yieldIfDue().then(() => read(type)),
  };
}

/** Stops the entries of one Bundle from piling up an answer without bound. */
function boundedBy(
  budget: AnswerBudget,
): (call: Call, answer: () => FhirAnswer | Promise<FhirAnswer>) => Promise<FhirAnswer> {
  let found = 0;
  return async ({ method }, answer) => {
    if (found > MOST_FOUND && method === "GET")
      throw new Problem(413, message("fhir.bundle.tooManyFound", { limit: MOST_FOUND }));
    await budget.makeRoom();
    const given = await answer();
    found += asList(given.resource?.entry).length;
    budget.count(given.resource);
    return given;
  };
}

/** All or nothing, and one change set. Reads come last, as FHIR has it, and see what was written. */
async function transact(outer: Session, entries: Entry[], signal: AbortSignal): Promise<FhirAnswer[]> {
  const calls = await mapYielding(entries.entries(), ([at, entry]) => callOf(outer, entry, at));
  // Room for the answer is waited for now, and not with locks held.
  await reserveMemory(calls.some(({ method }) => method === "GET") ? LARGEST : calls.length * limits.recordBytes);
  const { pool, settings } = runtime();
  return inLongTransaction(pool, signal, async (tx) => {
    // Its searches are queries like any other.
    await tx.query(`SET LOCAL statement_timeout = '${settings.querySeconds}s'`);
    const session = { ...outer, db: tx };
    const intents = new Map<Call, Intent>();
    const within = <Result>(call: Call, work: () => Promise<Result>): Promise<Result> =>
      yieldIfDue()
        .then(work)
        .catch((error: unknown) => {
          throw placed(error, call.place);
        });
    for (const call of calls) {
      await within(call, async () => {
        const { mapping, interaction } = interactionOf(call);
        if ("intend" in interaction) intents.set(call, await interaction.intend(session, mapping, call));
      });
    }
    const answerOf = await writeResources(tx, session, [...intents.values()]);
    const [answers, budget] = [[] as FhirAnswer[], new AnswerBudget({ isReserved: true })];
    const bounded = boundedBy(budget);
    for (const call of calls) {
      const intent = intents.get(call);
      answers.push(await within(call, () => bounded(call, () => (intent ? answerOf(intent) : perform(session, call)))));
    }
    await budget.makeRoom();
    return answers;
  });
}

async function runBatch(session: Session, entries: Entry[], request: Request): Promise<FhirAnswer[]> {
  const [answers, bounded] = [[] as FhirAnswer[], boundedBy(new AnswerBudget())];
  for (const [at, entry] of entries.entries()) {
    request.signal.throwIfAborted();
    await yieldIfDue();
    try {
      const call = callOf(session, entry, at);
      answers.push(await bounded(call, () => cancellable(request.signal, () => perform(session, call))));
    } catch (error) {
      const { status, message: detail, errors } = asProblem(error, request);
      answers.push({ status, resource: outcomeOf({ status, detail, errors }) });
    }
  }
  return answers;
}

function entryOf({ base, returning }: Session, answer: FhirAnswer): object {
  const [body, version] = [bodyOf(answer, returning), versionOf(answer)];
  const [resource, outcome] = body?.resourceType === "OperationOutcome" ? [undefined, body] : [body];
  const status = `${answer.status} ${STATUS_CODES[answer.status] ?? ""}`;
  return {
    fullUrl: resource?.id && `${base}/${resource.resourceType}/${resource.id}`,
    resource,
    response: { status, ...version, location: answer.isWritten ? version?.location : undefined, outcome },
  };
}

export async function processBundle(session: Session, given: unknown, request: Request): Promise<FhirAnswer> {
  if (asList((given as FhirResource | null)?.entry).length > limits.bulkRows)
    throw new Problem(413, message("fhir.bundle.tooManyEntries", { limit: limits.bulkRows }));
  const { type, entry = [] } = validResource(given, "Bundle") as FhirResource & { type: string; entry?: Entry[] };
  if (type !== "transaction" && type !== "batch")
    throw fieldProblem(400, [["Bundle.type", message("fhir.bundle.wrongType", { type: quote(type) })]]);
  const answers = await (type === "batch"
    ? runBatch(session, entry, request)
    : transact(session, entry, request.signal));
  return {
    status: 200,
    resource: {
      resourceType: "Bundle",
      type: `${type}-response`,
      entry: listOrNone(await mapYielding(answers, (one) => entryOf(session, one))),
    },
    changeSetId: type === "transaction" ? answers.find(({ changeSetId }) => changeSetId)?.changeSetId : undefined,
  };
}
