import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { limits } from "@/lib/resources/values/limits";
import type { Access } from "@/lib/server/core/access/access";
import type { Row } from "@/lib/server/core/draft";
import { selectRows } from "@/lib/server/core/tables/table";
import { isCached } from "@/lib/server/http/entity-tags";
import type { FhirAnswer } from "./answer";
import type { Call, Session } from "./call";
import { role, type Mapping } from "./mappings";
import { isGone } from "./original";
import { presentResource } from "./present-resource";

/** Any other id is valid in FHIR, and names nothing here: it gives 0. */
export const numberIn = (text = ""): number =>
  /^[1-9]\d{0,9}$/.test(text) && Number(text) <= limits.id ? Number(text) : 0;

/** It may be in the trash. */
export function requireReadable(
  access: Access,
  mapping: Mapping,
  id: string,
  row: Row | undefined,
  refusal?: () => Problem,
): Row {
  if (row && access.allows(access.resourceNamed(mapping.resource), "read", row)) return row;
  throw (
    refusal?.() ??
    new Problem(
      404,
      message(numberIn(id) ? "fhir.read.notFound" : "fhir.read.notAnId", { type: mapping.type, id: quote(id) }),
    )
  );
}

export function requirePresent(mapping: Mapping, row: Row): Row {
  if (isGone(mapping, row)) throw new Problem(410, message("fhir.read.deleted", { type: mapping.type, id: row.id }));
  return row;
}

export async function findRow({ access, db }: Session, mapping: Mapping, id = ""): Promise<Row> {
  const resource = access.resourceNamed(mapping.resource);
  access.require(resource, "read");
  const [row] = await selectRows(db, resource, [numberIn(id)]);
  return requireReadable(access, mapping, id, row);
}

export async function readResource(
  session: Session,
  mapping: Mapping,
  { segments, ifNoneMatch }: Call,
): Promise<FhirAnswer> {
  const row = requirePresent(mapping, await findRow(session, mapping, segments[1]));
  // A role shows its department's name, which changes without it.
  const status = mapping !== role && isCached(ifNoneMatch, `"${row.version}"`) ? 304 : 200;
  return { status, resource: presentResource(session.access, mapping, row) };
}
