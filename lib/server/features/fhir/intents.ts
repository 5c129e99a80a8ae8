// What each kind of write asks for, before any of it is done.
import type { Meta } from "@/lib/formats/fhir/definitions";
import { fieldProblem, Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import type { Values } from "@/lib/resources/model/field";
import type { Precondition, Row } from "@/lib/server/core/draft";
import { readIfMatch } from "@/lib/server/http/entity-tags";
import { absorbResource } from "./absorb-resource";
import type { FhirAnswer } from "./answer";
import type { Call, Session } from "./call";
import type { Entity } from "./elements";
import { role, type Mapping } from "./mappings";
import { metaParameters } from "./meta";
import { isFilled, isGone, originalOf, toOriginal, type Original } from "./original";
import { presentResource } from "./present-resource";
import { requirePresent } from "./read-resource";
import { changeLabels } from "./tags";

export interface Intent {
  mapping: Mapping;
  call: Call;
  /** Where the resource stands in the request. */
  path: string;
  /** Undefined for a resource that is yet to get one. */
  id?: string | undefined;
  sent?: Entity;
  ifMatch?: Precondition["ifMatch"];
  /** The refusal where the id names no record that the caller may read, if that is not a 404. */
  ifUnknown?: () => Problem;
  /** What to do to the record, which is absent while it is being created. Undefined is nothing. */
  change: (row: Row | undefined) => Values | "delete" | undefined;
  answer: (row: Row) => FhirAnswer;
}

export type Intend = (session: Session, mapping: Mapping, call: Call) => Intent | Promise<Intent>;

function intent(
  { access }: Session,
  mapping: Mapping,
  call: Call,
  action: "create" | "update" | "delete",
): Omit<Intent, "change" | "answer"> {
  // A role is a part of an employee, so all that is done to it is an update.
  access.require(access.resourceNamed(mapping.resource), mapping === role ? "update" : action);
  const path = call.place ? `${call.place}.resource` : mapping.type;
  return { mapping, call, path, id: call.segments[1], ifMatch: readIfMatch(call.ifMatch) };
}

export const written =
  ({ access }: Session, mapping: Mapping, status: number) =>
  (row: Row): FhirAnswer => ({
    status,
    resource: presentResource(access, mapping, row),
    isWritten: true,
  });

export const create: Intend = async (session, mapping, call) => {
  const start = intent(session, mapping, call, "create");
  const sent: Entity = await call.resource(mapping.type);
  function change(row: Row | undefined): Values {
    if (row && (row.deletedAt !== null || isFilled(mapping, row))) {
      const reason = row.deletedAt
        ? message("fhir.read.deleted", { type: "Practitioner", id: row.id })
        : message("fhir.write.secondRole", { id: row.id });
      throw fieldProblem(409, [[`${start.path}.practitioner`, reason]]);
    }
    // A new role leaves alone the dates and the location that it says nothing of.
    const values = Object.entries(
      absorbResource(session.access, mapping, sent, { path: start.path, target: row, isNew: true }),
    );
    return Object.fromEntries(values.filter(([, value]) => value !== null));
  }
  return { ...start, sent, change, answer: written(session, mapping, 201) };
};

export const update: Intend = async (session, mapping, call) => {
  const start = intent(session, mapping, call, "update");
  const sent: Entity = await call.resource(mapping.type);
  if (sent.id !== start.id)
    throw fieldProblem(400, [[`${start.path}.id`, message("fhir.write.idMismatch", { path: start.path })]]);
  const ifMatch = start.ifMatch ?? (sent.meta?.versionId ? [Number(sent.meta.versionId)] : undefined);
  function change(row: Row | undefined): Values {
    const present = row && requirePresent(mapping, row);
    if (!ifMatch) throw new Problem(428, message("fhir.write.versionMissing"));
    return absorbResource(session.access, mapping, sent, { path: start.path, target: present });
  }
  // Such an update would create the resource under the client's id, and FHIR has this status for a server that does not.
  const ifUnknown = (): Problem =>
    new Problem(
      405,
      message("fhir.write.unknownId", { type: mapping.type, id: quote(start.id ?? "") }),
      {},
      { Allow: "GET, DELETE" },
    );
  return { ...start, sent, ifMatch, ifUnknown, change, answer: written(session, mapping, 200) };
};

const WITHOUT_ROLE: Values = { designation: null, departmentId: null, fhirRole: { isDeleted: true } as Original };

export const remove: Intend = (session, mapping, call) => ({
  ...intent(session, mapping, call, "delete"),
  change: (row) => (!row || isGone(mapping, row) ? undefined : mapping === role ? WITHOUT_ROLE : "delete"),
  answer: () => ({ status: 204 }),
});

export const relabel =
  (how: "added" | "removed"): Intend =>
  async (session, mapping, call) => {
    const start = intent(session, mapping, call, "update");
    const { parameter = [] } = (await call.resource("Parameters")) as {
      parameter?: { name: string; valueMeta?: Meta }[];
    };
    const meta = parameter.find(({ name }) => name === "meta")?.valueMeta;
    if (!meta) throw fieldProblem(400, [["Parameters.parameter", message("fhir.write.metaMissing")]]);
    function change(row: Row | undefined): Values {
      const { resource = { resourceType: mapping.type }, emptied } = originalOf(
        mapping,
        row && requirePresent(mapping, row),
      );
      return {
        [mapping.originalField]: toOriginal(
          mapping,
          { ...resource, meta: changeLabels(resource.meta, { [how]: meta }) },
          emptied,
        ),
      };
    }
    return { ...start, change, answer: (row) => metaParameters(presentResource(session.access, mapping, row).meta) };
  };
