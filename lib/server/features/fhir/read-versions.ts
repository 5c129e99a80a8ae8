import { STATUS_CODES } from "node:http";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import type { Paging } from "@/lib/resources/lists/parameters";
import type { Row } from "@/lib/server/core/draft";
import { isVisibleChange } from "@/lib/server/core/history/visible-changes";
import { valuesAt } from "@/lib/server/core/records/write/earlier-values";
import { selectPage } from "@/lib/server/core/tables/select-page";
import { sql, type Sql } from "@/lib/server/platform/db/sql";
import { listOrNone, weakTag, type FhirAnswer } from "./answer";
import { AnswerBudget } from "./answer-budget";
import type { Call, Session } from "./call";
import type { Mapping } from "./mappings";
import { isGone } from "./original";
import { bundleLinks, readFhirPaging, sortOut } from "./paging";
import { hiddenFields, presentResource } from "./present-resource";
import { findRow, numberIn, requirePresent } from "./read-resource";
import { timeSpan } from "./search-values";

/** A page of the record's versions that show in the caller's history, newest first. `condition` is on the Change `c` and its set `s`. */
async function versionsOf(
  { access, db }: Session,
  mapping: Mapping,
  row: Row,
  condition: Sql,
  paging: Paging,
): Promise<{ versions: Row[]; total: number }> {
  const resource = access.resourceNamed(mapping.resource);
  const { items, total } = await selectPage<{ version: number; action: string; createdAt: string }>(db, paging, {
    // A renamed option also changes the records in the trash, which stay deleted.
    select: sql`c.version, s."createdAt", CASE WHEN c."isConsequence" THEN (
                  SELECT action FROM "Change" WHERE resource = c.resource AND "recordId" = c."recordId" AND version < c.version
                  AND action <> 'update' ORDER BY version DESC LIMIT 1) ELSE c.action END AS action`,
    from: sql`"Change" c JOIN "ChangeSet" s ON s.id = c."changeSetId" WHERE c.resource = ${resource.name}
              AND c."recordId" = ${row.id} AND c.version <= ${row.version} AND ${condition} AND ${isVisibleChange(access, { readsOpaque: true })}`,
    order: sql`c.version DESC`,
  });
  const earlier = await valuesAt(
    db,
    resource,
    row,
    items.map(({ version }) => version),
  );
  const versions = items.map(({ version, action, createdAt }) => {
    const values = { ...row, ...earlier.get(version) };
    const updatedAt = version === row.version ? row.updatedAt : version === 1 ? row.createdAt : createdAt;
    const departmentName = values.departmentId === row.departmentId ? (row.departmentName ?? null) : null;
    return { ...values, departmentName, version, updatedAt, deletedAt: action === "delete" ? updatedAt : null };
  });
  return { versions, total };
}

/** What the caller may see of an earlier version goes by the record as it is now, as on its History. */
export async function readVersion(
  session: Session,
  mapping: Mapping,
  { segments: [, id, , text = ""] }: Call,
): Promise<FhirAnswer> {
  const row = await findRow(session, mapping, id);
  const version = numberIn(text);
  const [then] =
    version === row.version
      ? [row]
      : (await versionsOf(session, mapping, row, sql`c.version = ${version}`, { page: 1, pageSize: 1 })).versions;
  if (!then)
    throw new Problem(
      404,
      message("fhir.read.noSuchVersion", { type: mapping.type, id: row.id, version: quote(text) }),
    );
  const hidden = hiddenFields(session.access, mapping, row);
  return { status: 200, resource: presentResource(session.access, mapping, requirePresent(mapping, then), hidden) };
}

export async function readVersions(session: Session, mapping: Mapping, call: Call): Promise<FhirAnswer> {
  const row = await findRow(session, mapping, call.segments[1]);
  const parameters = sortOut(session, call.parameters, (name) => ["_count", "_page", "_since"].includes(name));
  const { page, pageSize } = readFhirPaging(parameters);
  const since = parameters.get("_since");
  const isRecent = since === null ? sql`true` : sql`s."createdAt" >= ${timeSpan("_since", since)[0]}::timestamptz`;
  const { versions, total } = await versionsOf(session, mapping, row, isRecent, { page, pageSize });
  const url = `${mapping.type}/${row.id}`;
  const hidden = hiddenFields(session.access, mapping, row);
  const [entry, budget] = [[] as object[], new AnswerBudget()];
  for (const then of versions) {
    const [method, status] = isGone(mapping, then)
      ? ["DELETE", 204]
      : then.version === 1
        ? ["POST", 201]
        : ["PUT", 200];
    const resource = method === "DELETE" ? undefined : presentResource(session.access, mapping, then, hidden);
    budget.count(resource);
    await budget.makeRoom();
    entry.push({
      fullUrl: `${session.base}/${url}`,
      resource,
      request: { method, url: method === "POST" ? mapping.type : url },
      response: {
        status: `${status} ${STATUS_CODES[status] ?? ""}`,
        etag: weakTag(then.version),
        lastModified: then.updatedAt,
      },
    });
  }
  const link = bundleLinks(`${session.base}/${url}/_history`, parameters, { page, pageSize, total });
  return { status: 200, resource: { resourceType: "Bundle", type: "history", total, link, entry: listOrNone(entry) } };
}
