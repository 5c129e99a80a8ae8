// Which record each row stands for: the one that its musterRef names, else the one with its number, else its email.
import { t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { nounOf, type Field } from "@/lib/resources/model/field";
import { MUSTER_REF, parseRef } from "@/lib/resources/model/muster-ref";
import { fieldOf, nounsOf } from "@/lib/resources/model/resource";
import { findHolders } from "@/lib/server/core/tables/find-holders";
import { tableOf } from "@/lib/server/core/tables/table";
import { whereSeen } from "@/lib/server/core/tables/visibility";
import { findSurvivors } from "@/lib/server/core/trash/find-survivors";
import { query, sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";
import { mapYielding } from "@/lib/yielding";
import { DisplacedRows } from "./displaced-rows";
import { ImportRow } from "./import-row";
import type { ImportRun } from "./import-run";
import { addNote, idOfNewRow } from "./ledger";
import { handleColumnOf } from "./link-references";
import { refColumnOf } from "./round-trip";

/** By position: why a row is to be rejected, once its cells are at hand again to be quoted. */
export type Faults = Map<number, { message: string; field?: Field | undefined }>;

function followRef({ ledger, resource }: ImportRun, row: ImportRow): void {
  const text = row.own(MUSTER_REF);
  const ref = parseRef(text);
  const refuse = (message: string): void =>
    ledger.reject(row.position, [{ ...row.note(message), column: MUSTER_REF, value: text }]);
  if (text && !ref) refuse(t("imports.match.brokenRef", { ref: quote(text) }));
  if (ref?.mark !== runtime().mark) return;
  // The export of another list is a file like any other.
  if (ref.resource !== resource.name) return;
  ledger.ids[row.position] = ref.id;
  ledger.versions[row.position] = ref.version;
}

async function matchBy(run: ImportRun, field: Field, rows: ImportRow[], inTrash: boolean): Promise<void> {
  const { tx, access, resource, ledger } = run;
  const open = rows.flatMap((row) => {
    const value = ledger.idAt(row.position) < 0 && row.values[field.name];
    return typeof value === "string" ? { row, value } : [];
  });
  const among = whereSeen(access, resource, field);
  const holdings = await findHolders(
    tx,
    resource,
    field,
    open.map(({ value }) => value),
    among,
    { inTrash },
  );
  const trashed = inTrash ? holdings.flatMap(({ holders }) => holders) : [];
  const survivors = await findSurvivors(tx, resource, trashed, whereSeen(access, resource));
  const words = { ...nounsOf(resource), noun: nounOf(field) };
  open.forEach(({ row }, at) => {
    const [holder, ...others] = holdings[at]?.holders ?? [];
    if (holder === undefined) return;
    const survivor = survivors.get(holder);
    if (survivor) {
      ledger.ids[row.position] = survivor;
      addNote(ledger.warnings, () => row.note(t("imports.match.merged", words), field, "doubtfulMatch"));
    } else if (inTrash) {
      if (ledger.warnings.at(-1)?.row !== row.source.number)
        addNote(ledger.warnings, () => row.note(t("imports.match.inTrash", words), field));
    } else if (others.length === 0) ledger.ids[row.position] = holder;
    else ledger.reject(row.position, [row.note(t("imports.match.ambiguous", words), field)]);
  });
}

async function findTwins({ ledger, keys, resource, sheet }: ImportRun, keyFields: Field[]): Promise<Faults> {
  const twins: Faults = new Map();
  /** Without a field, the two stand for the same record. */
  function add(first: number, second: number, field?: Field): void {
    if (twins.has(first) && twins.has(second)) return;
    const advice = ledger.versions[second]
      ? t("imports.match.unlinkOne", { refColumn: refColumnOf(sheet) })
      : t("imports.match.keepOne");
    const said = { first: ledger.rowNumbers[first] ?? 0, second: ledger.rowNumbers[second] ?? 0, advice };
    const twin = {
      message: field
        ? t("imports.match.sameKey", { ...said, noun: nounOf(field) })
        : t("imports.match.sameRecord", { ...said, ...nounsOf(resource) }),
      field,
    };
    for (const position of [first, second]) if (!twins.has(position)) twins.set(position, twin);
  }
  const firstOf = new Map<number, number>();
  const sameRecord: [number, number][] = [];
  ledger.ids.forEach((id, position) => {
    const first = id > 0 ? firstOf.get(id) : undefined;
    if (first !== undefined) sameRecord.push([first, position]);
    else if (id > 0) firstOf.set(id, position);
  });

  for (const pair of sameRecord.filter(([, second]) => ledger.versions[second])) add(...pair);
  // In an export, two persons who share a mailbox are still two.
  for (const field of keyFields.filter(({ unique }) => unique ?? !sheet.isExport)) {
    for (const [first = 0, ...others] of await keys.twins(field)) {
      for (const other of others) add(first, other, field);
    }
  }
  for (const pair of sameRecord) add(...pair);
  return twins;
}

export async function identifyRows(run: ImportRun, onRows: (count: number) => void): Promise<Faults> {
  const { tx, resource, sheet, ledger, keys } = run;
  const keyFields = resource.matchedBy.map((name) => fieldOf(resource, name));
  const trash = await query(tx, sql`SELECT FROM ${tableOf(resource)} WHERE "deletedAt" IS NOT NULL LIMIT 1`);
  const displaced = new DisplacedRows(run);
  await keys.create();
  for await (const sources of sheet.parts()) {
    const rows = await mapYielding(
      sources,
      (source) => new ImportRow(source, run, [...resource.matchedBy, ...resource.title]),
    );
    for (const row of rows) {
      ledger.rowNumbers[row.position] = row.source.number;
      ledger.ids[row.position] = idOfNewRow(row.position);
      followRef(run, row);
    }
    await displaced.check(rows);
    for (const inTrash of trash.length > 0 ? [false, true] : [false]) {
      for (const field of keyFields) await matchBy(run, field, rows, inTrash);
    }
    await keys.add(rows, handleColumnOf(run));
    onRows(rows.length);
  }
  await keys.close({ indexed: !sheet.isOnePart });
  return findTwins(run, keyFields);
}
