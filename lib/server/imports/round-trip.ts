// Tells what the user changed in a file from what merely came back, and that from what others changed meanwhile.
import { isReference, isSameValue, type Field, type Value, type Values } from "@/lib/resources/field";
import type { ImportNote } from "@/lib/resources/import-report";
import { MUSTER_REF } from "@/lib/resources/muster-ref";
import { referencesOf, titleOf } from "@/lib/resources/resource";
import { quote } from "@/lib/resources/wording";
import { sql } from "../db/sql";
import { namesEverHeld, valuesAsOf } from "../history/earlier-values";
import { nameColumn, selectRows, type Row } from "../records/table";
import { isLive } from "../records/write/draft";
import type { ImportRow } from "./import-row";
import type { ImportRun } from "./import-run";

export interface Stored {
  current: Row;
  /** For a row with a `musterRef`: the record as it was exported, without what the importer may not see. */
  exported?: Values;
  /** The names, then and since, of what it referred to. */
  exportedNames?: Map<Field, string[]>;
}

const evenLineEnds = (value: Value | undefined): unknown =>
  typeof value === "string" ? value.replace(/\r\n?/g, "\n") : value;

/** A spreadsheet that opens a CSV makes 42 of `00042`, and `4.4208E+11` of a long number. */
function isMangled(text: string, original: Value | undefined): boolean {
  if (typeof original !== "string" || !/^\+?\d+$/.test(original) || text === original) return false;
  const [, digits] = /^\d(?:[.,](\d*))?e\+\d+$/i.exec(text) ?? [];
  const rounded =
    digits === undefined ? Number(original) : Number(Number(original).toPrecision(Math.min(digits.length + 1, 15)));
  return (
    /^[1-9]/.test(text) &&
    Number(text.replace(",", ".")) === rounded &&
    (digits !== undefined || /^[+0]/.test(original))
  );
}

/** Locks the records that the rows stand for. A row whose record cannot be read has no entry. */
export async function loadStored(
  { tx, access, resource, ledger, columns }: ImportRun,
  rows: ImportRow[],
): Promise<Map<number, Stored>> {
  const ids = rows.map(({ position }) => ledger.idAt(position)).filter((id) => id > 0);
  const found = ids.length > 0 ? await selectRows(tx, resource, ids, sql`FOR NO KEY UPDATE`) : [];
  const stored = new Map(
    found
      .filter((row) => access.allows(resource, "read", row))
      .map((current): [number, Stored] => [current.id, { current }]),
  );
  const exported = rows.flatMap(({ position }) => {
    const [one, version] = [stored.get(ledger.idAt(position)), ledger.versions[position]];
    return one && version ? { one, row: one.current, version } : [];
  });
  const earlier = await valuesAsOf(tx, resource, exported);
  for (const { one, row } of exported) {
    one.exported = { ...row, ...earlier.get(row.id) };
    for (const field of resource.fields)
      if (!access.allows(resource, "read", row, field)) one.exported[field.name] = null;
  }
  for (const field of referencesOf(resource).filter((field) => columns.some((column) => column.field === field))) {
    const names = await namesEverHeld(
      tx,
      access.resourceNamed(field.target),
      exported.map(({ one }) => one.exported?.[field.name]),
    );
    for (const { one } of exported)
      (one.exportedNames ??= new Map()).set(field, names.get(Number(one.exported?.[field.name])) ?? []);
  }
  return stored;
}

/** Drops what the row says where that is only what it was given, or only another spelling of what is stored. */
export function dropUnchanged(
  run: ImportRun,
  row: ImportRow,
  { current, exported, exportedNames }: Stored,
): ImportNote[] {
  const { access, resource } = run;
  const warnings: ImportNote[] = [];
  const keepsName = row.hasFullName && titleOf(resource, row.values) === titleOf(resource, exported ?? current);
  for (const [field, reading] of row.readings) {
    if (!exported && !access.allows(resource, "read", current, field)) continue;
    const given = (exported ?? current)[field.name] ?? null;
    const value = "value" in reading ? reading.value : undefined;
    let isUnchanged = evenLineEnds(value) === evenLineEnds(given) || (keepsName && resource.title.includes(field.name));
    if (isReference(field) && !("error" in reading)) {
      const [names, mentions] = [exportedNames?.get(field) ?? [current[nameColumn(field)]], row.mentions(field)];
      // Without an export, a namesake's row in the file may be meant, and the lookup decides.
      isUnchanged =
        !!exported && (mentions.length === 0 ? given === null : mentions.every((text) => names.includes(text)));
    } else if (exported && typeof value === "string" && isMangled(value, given)) {
      warnings.push(row.note(`The spreadsheet has made ${quote(value)} of ${quote(given)}, which is kept.`, field));
      isUnchanged = true;
    } else if (exported && "error" in reading) isUnchanged = row.note("", field).value?.trim() === given;
    if (isUnchanged) row.readings.delete(field);
  }
  return warnings;
}

/** Why a row's `musterRef` leads to no record that it could change. */
export function lostRecord(
  { resource }: ImportRun,
  row: ImportRow,
  stored: Stored | undefined,
): ImportNote | undefined {
  if (stored && isLive(stored.current)) return undefined;
  const message = stored
    ? `${quote(titleOf(resource, stored.current))} has been put in the trash since the export. Restore it to apply this row.`
    : `This ${resource.singular.toLowerCase()} has been erased, or is not yours to see. To add it as a new one, empty its musterRef.`;
  return { ...row.note(message), column: MUSTER_REF, value: row.own(MUSTER_REF) };
}

/** The fields that the row changes and that someone else has changed to something else. */
export function clashingFields(
  row: ImportRow,
  { current, exported }: Stored,
  maySee: (field: Field) => boolean,
): Field[] {
  if (!exported) return [];
  return Array.from(row.readings).flatMap(([field, reading]) => {
    const now = current[field.name];
    const clashes = "value" in reading && !isSameValue(now, exported[field.name]) && !isSameValue(now, reading.value);
    return clashes && maySee(field) ? field : [];
  });
}
