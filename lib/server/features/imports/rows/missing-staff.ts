// The current staff whom a file lacks, and their end date where the importer asks for that.
import type { ImportNote, ImportPreview, ImportReport } from "@/lib/contracts/import-report";
import { Problem } from "@/lib/messages/problem";
import { message, t } from "@/lib/messages/translate";
import { fieldOf } from "@/lib/resources/model/resource";
import { isEmptyScope } from "@/lib/server/core/access/access";
import type { Draft } from "@/lib/server/core/draft";
import { tableOf, titleSql } from "@/lib/server/core/tables/table";
import { whereSeen } from "@/lib/server/core/tables/visibility";
import { inBatches, query, sql } from "@/lib/server/platform/db/sql";
import { today } from "@/lib/server/platform/today";
import { aboutFile } from "../sheet/file-notes";
import { columnOf } from "../sheet/source-column";
import { checkImportRights } from "./draft-part";
import type { ImportRun } from "./import-run";
import { MOST_NOTES_LISTED } from "./ledger";

/** Past this share, the file is more likely a part of the staff than all of it. */
const SUSPICIOUS = 1 / 5;
const PREVIEWED = 500;

export interface MissingStaff {
  report: NonNullable<ImportReport["missing"]>;
  warnings: ImportNote[];
  preview: ImportPreview["missing"];
  /** Those who get the end date. An earlier one stays, and nobody leaves before they came. */
  leaving: number[];
}

/** A row that is rejected still shows that its person is there, whichever of several namesakes that is. */
function presentIn({ ledger }: ImportRun): number[] {
  const doubtful = new Set(
    Array.from(ledger.namesakes).flatMap(([position, all]) => (ledger.rejected[position] ? [all] : [])),
  );
  return [...ledger.ids.filter((id) => id > 0), ...[...doubtful].flatMap((all) => all.map(({ id }) => id))];
}

/** A file without end dates lists those who are there, so a leaver in it has most likely come back. */
async function warnOfReturned(
  { tx, access, resource, columns, ledger }: ImportRun,
  day: string,
): Promise<ImportNote[]> {
  if (columnOf(columns, "endDate")) return [];
  const back = await query<{ name: string; count: number }>(
    tx,
    sql`SELECT ${titleSql(resource)} AS name, count(*) OVER () AS count
        FROM ${tableOf(resource)} JOIN unnest(${[...ledger.ids.filter((id) => id > 0)]}::int[]) AS id USING (id)
        WHERE "deletedAt" IS NULL AND "endDate" < ${day}::date AND ${whereSeen(access, resource, fieldOf(resource, "endDate"))}
        ORDER BY "endDate" DESC, id LIMIT 10`,
  );
  const args = { count: back[0]?.count ?? 0, names: back.map(({ name }) => name).join(", ") };
  return back.length > 0 ? [{ ...aboutFile(t("imports.missing.back", args)), isImportant: true }] : [];
}

/** Among those whose end date the importer sees. */
export async function findMissing(run: ImportRun): Promise<MissingStaff | undefined> {
  const { tx, access, resource, options } = run;
  if (!options.missing) return undefined;
  const [hireDate, endDate, day] = [fieldOf(resource, "hireDate"), fieldOf(resource, "endDate"), today()];
  if (isEmptyScope(access.scope(resource, "read", endDate)))
    throw new Problem(403, message("access.columnDenied", { label: endDate.label }));
  if (options.endDate && run.ledger.idAt(0) === 0) throw new Problem(422, message("imports.missing.noRows"));
  const [found] = await query<{
    staff: number;
    count: number;
    items: ImportPreview["missing"] | null;
    leaving: number[] | null;
  }>(
    tx,
    sql`WITH staff AS (
          SELECT id, ${titleSql(resource)} AS name, "lastName", "endDate",
            CASE WHEN ${whereSeen(access, resource, fieldOf(resource, "employeeNumber"))} THEN "employeeNumber" END AS number,
            ("hireDate" > ${options.endDate ?? null}::date AND ${whereSeen(access, resource, hireDate)}) IS TRUE AS "cameLater"
          FROM ${tableOf(resource)}
          WHERE "deletedAt" IS NULL AND ${whereSeen(access, resource, endDate)} AND coalesce("endDate" >= ${day}::date, true)
            AND ("hireDate" > ${day}::date AND ${whereSeen(access, resource, hireDate)}) IS NOT TRUE
        ), missing AS (
          SELECT * FROM staff WHERE NOT EXISTS (SELECT FROM unnest(${presentIn(run)}::int[]) AS present WHERE present = id)
        )
        SELECT (SELECT count(*) FROM staff) AS staff, (SELECT count(*) FROM missing) AS count,
          (SELECT json_agg(listed) FROM (SELECT id, name, number, "endDate" FROM missing ORDER BY "lastName", name, id LIMIT ${MOST_NOTES_LISTED}) AS listed) AS items,
          (SELECT json_agg(id ORDER BY id) FROM missing
           WHERE coalesce("endDate", 'infinity') > ${options.endDate ?? null}::date AND NOT "cameLater" AND id <> ALL(${options.stay ?? []}::int[])) AS leaving`,
  );
  const { staff = 0, count = 0 } = found ?? {};
  const [leaving, listed] = [found?.leaving ?? [], found?.items ?? []];
  const many: ImportNote = {
    ...aboutFile(t("imports.missing.many", { count, staff })),
    code: "manyMissing",
    isImportant: true,
  };
  return {
    report: {
      count,
      items: listed.map(({ id, name }) => ({ id, name })),
      ...(options.endDate && { ended: leaving.length }),
    },
    warnings: [...(count > staff * SUSPICIOUS ? [many] : []), ...(await warnOfReturned(run, day))],
    preview: listed.slice(0, PREVIEWED),
    leaving,
  };
}

/** No row stands for these, so none can be skipped: one that is refused refuses the import. */
export async function draftLeavings(run: ImportRun, ids: readonly number[]): Promise<Draft> {
  const { write, resource, options } = run;
  const values = { endDate: options.endDate ?? null };
  const draft = await write.draft(ids.map((id) => ({ action: "update", resource, id, values })));
  checkImportRights(run, draft);
  const [violation] = draft.violations;
  if (violation)
    throw new Problem(violation.status, message("imports.missing.refused", { reason: violation.message.text }));
  return draft;
}

export async function checkLeavings(run: ImportRun, ids: readonly number[]): Promise<void> {
  for (const batch of inBatches(ids)) await draftLeavings(run, batch);
}
