import { STATUS_CODES } from "node:http";
import type { Values } from "@/lib/resources/field";
import { Problem } from "@/lib/resources/problem";
import { quote } from "@/lib/resources/wording";
import { query, sql } from "../db/sql";
import { valuesAsOf } from "../history/earlier-values";
import type { Row } from "../records/table";
import { listOrNone, weakTag, type FhirAnswer } from "./answer";
import type { Call, Session } from "./call";
import { isGone } from "./kept";
import type { Mapping } from "./mappings";
import { bundleLinks, readFhirPaging, sortOut } from "./paging";
import { hiddenFields, presentResource } from "./present-resource";
import { findRow, numberIn, requirePresent } from "./read-resource";
import { timeSpan } from "./search-values";

/** The record at each version from `newest` down to `oldest`, worked out backwards from its history. */
async function versionsOf(
  { access, db }: Session,
  mapping: Mapping,
  row: Row,
  newest: number,
  oldest: number,
): Promise<Row[]> {
  const resource = access.resourceNamed(mapping.resource);
  const earlier = await valuesAsOf(db, resource, [{ row, version: newest }]);
  const changes = await query<{ version: number; action: string; before: Values; createdAt: string }>(
    db,
    sql`SELECT version, action, before, "createdAt" FROM "Change" JOIN "ChangeSet" s ON s.id = "changeSetId"
        WHERE resource = ${resource.name} AND "recordId" = ${row.id} AND version BETWEEN ${oldest} AND ${newest} ORDER BY version DESC`,
  );
  let values: Values = { ...row, ...earlier.get(row.id) };
  return changes.map(({ version, action, before, createdAt }) => {
    const updatedAt = version === row.version ? row.updatedAt : version === 1 ? row.createdAt : createdAt;
    const departmentName = values.departmentId === row.departmentId ? (row.departmentName ?? null) : null;
    const then = {
      ...row,
      ...values,
      departmentName,
      version,
      updatedAt,
      deletedAt: action === "delete" ? updatedAt : null,
    };
    values = { ...values, ...before };
    return then;
  });
}

/** What the caller may see of an earlier version goes by the record as it is now, as on its History. */
export async function readVersion(
  session: Session,
  mapping: Mapping,
  { segments: [, id, , text = ""] }: Call,
): Promise<FhirAnswer> {
  const row = await findRow(session, mapping, id);
  const version = numberIn(text);
  const [then] = version === row.version ? [row] : await versionsOf(session, mapping, row, version, version);
  if (!then) throw new Problem(404, `${mapping.type}/${row.id} has no version ${quote(text)}.`);
  const hidden = hiddenFields(session.access, mapping, row);
  return { status: 200, resource: presentResource(session.access, mapping, requirePresent(mapping, then), hidden) };
}

async function firstVersionSince({ db }: Session, mapping: Mapping, row: Row, since: string | null): Promise<number> {
  if (since === null) return 1;
  const [from] = timeSpan("_since", since);
  const [found] = await query<{ version: number | null }>(
    db,
    sql`SELECT min(version) AS version FROM "Change" JOIN "ChangeSet" s ON s.id = "changeSetId"
        WHERE resource = ${mapping.resource} AND "recordId" = ${row.id} AND "createdAt" >= ${from}::timestamptz`,
  );
  return found?.version ?? row.version + Number(Date.parse(row.updatedAt) < Date.parse(from));
}

export async function readVersions(session: Session, mapping: Mapping, call: Call): Promise<FhirAnswer> {
  const row = await findRow(session, mapping, call.segments[1]);
  const parameters = sortOut(session, call.parameters, (name) => ["_count", "_page", "_since"].includes(name));
  const { page, pageSize } = readFhirPaging(parameters);
  const first = await firstVersionSince(session, mapping, row, parameters.get("_since"));
  const newest = Math.max(0, row.version - (page - 1) * pageSize);
  const versions = await versionsOf(session, mapping, row, newest, Math.max(first, newest - pageSize + 1));
  const [url, total] = [`${mapping.type}/${row.id}`, row.version - first + 1];
  const hidden = hiddenFields(session.access, mapping, row);
  const entry = versions.map((then) => {
    const [method, status] = isGone(mapping, then)
      ? ["DELETE", 204]
      : then.version === 1
        ? ["POST", 201]
        : ["PUT", 200];
    return {
      fullUrl: `${session.base}/${url}`,
      resource: method === "DELETE" ? undefined : presentResource(session.access, mapping, then, hidden),
      request: { method, url: method === "POST" ? mapping.type : url },
      response: {
        status: `${status} ${STATUS_CODES[status] ?? ""}`,
        etag: weakTag(then.version),
        lastModified: then.updatedAt,
      },
    };
  });
  const link = bundleLinks(`${session.base}/${url}/_history`, parameters, { page, pageSize, total });
  return { status: 200, resource: { resourceType: "Bundle", type: "history", total, link, entry: listOrNone(entry) } };
}
