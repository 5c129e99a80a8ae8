// Tells what the user changed in a file from what merely came back, and that from what others changed meanwhile.
import type { ImportNote } from "@/lib/contracts/import-report";
import { t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { isReference, isSameValue, type Field, type Value, type Values } from "@/lib/resources/model/field";
import { birthOf, MUSTER_REF, parseRef } from "@/lib/resources/model/muster-ref";
import { nounsOf, referencesOf, titleOf } from "@/lib/resources/model/resource";
import { hasShortYear } from "@/lib/resources/schemas/read-cell";
import { isLive, type Row } from "@/lib/server/core/draft";
import { namesEverHeld, valuesAsOf, withLostVersion } from "@/lib/server/core/records/write/earlier-values";
import { nameColumn, selectRows } from "@/lib/server/core/tables/table";
import { sql } from "@/lib/server/platform/db/sql";
import type { ImportRow } from "./import-row";
import type { ImportRun } from "./import-run";
import type { LazyNote } from "./ledger";
import type { Sheet } from "../sheet/read-sheet";
import { isBlank } from "../sheet/upload";

export interface Stored {
  current: Row;
  /** For a row with a `musterRef`: the record as it was exported, without what the importer may not see. */
  exported?: Values;
  /** The names, then and since, of what it referred to. */
  exportedNames?: Map<Field, string[]>;
  /** A restore has taken the exported version away, and `exported` holds the present one in its place. */
  isVersionLost?: boolean;
}

const evenLineEnds = (value: Value | undefined): unknown =>
  typeof value === "string" ? value.replace(/\r\n?/g, "\n") : value;

/** A spreadsheet that opens a CSV makes 42 of `00042`, 1.5 of `1.50`, `4.4208E+11` of a long number and a date of `1-2`. */
function isMangled(text: string, original: Value | undefined): boolean {
  if (typeof original !== "string" || text === original) return false;
  if (/^\d\d?[-/]\d\d?$/.test(original)) return /^(?:\d\d?[-. ]+\p{L}{3,4}\.?|\p{L}{3,4}[-. ]+\d\d)$/u.test(text);
  if (!/^\+?\d+(?:\.\d+)?$/.test(original)) return false;
  const [, digits] = /^\d(?:[.,](\d*))?e\+\d+$/i.exec(text) ?? [];
  if (digits === undefined) return text.replace(",", ".") === String(Number(original));
  return Number(text.replace(",", ".")) === Number(Number(original).toPrecision(Math.min(digits.length + 1, 15)));
}

/** It also writes years with two digits. */
const lacksOnlyCentury = (text: string, value: Value | undefined, original: Value): boolean =>
  hasShortYear(text) &&
  typeof value === "string" &&
  typeof original === "string" &&
  value.slice(2) === original.slice(2);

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
  for (const row of rows.filter(({ position }) => ledger.versions[position])) {
    const one = stored.get(ledger.idAt(row.position));
    if (one && birthOf(one.current) !== parseRef(row.own(MUSTER_REF))?.birth) stored.delete(one.current.id);
  }
  const exported = rows.flatMap(({ position }) => {
    const [one, version] = [stored.get(ledger.idAt(position)), ledger.versions[position]];
    return one && version ? { one, row: one.current, version } : [];
  });
  const lost = await withLostVersion(tx, resource, exported);
  const earlier = await valuesAsOf(
    tx,
    resource,
    exported.filter(({ row }) => !lost.has(row.id)),
  );
  for (const { one, row } of exported) {
    one.isVersionLost = lost.has(row.id);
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

/** Advice to empty a musterRef has to say where to find it, if its column is hidden. */
export const refColumnOf = ({ isLabelled }: Sheet): "hidden" | "shown" => (isLabelled ? "hidden" : "shown");

/** To a user who does not see `musterRef`, such a row is gone. Without a name's column, it may be meant to empty the others. */
const isCleared = ({ resource, columns }: ImportRun, { source }: ImportRow): boolean =>
  columns.some(({ field }) => field && resource.title.includes(field.name)) &&
  columns.every(({ own, position }) => own === MUSTER_REF || isBlank(source.cells[position]));

/** Nor do they see that a row which they fill with someone new still stands for the person who was there. */
function doubtNewName({ resource, sheet }: ImportRun, row: ImportRow, exported: Values): LazyNote[] {
  const [before, after] = [titleOf(resource, exported), titleOf(resource, { ...exported, ...row.values })];
  const words = after.toLowerCase().split(" ");
  const sharesWord = words.some((word) => before.toLowerCase().split(" ").includes(word));
  const hasNewKey = resource.matchedBy.some((key) => exported[key] && key in row.values);
  if (!resource.isPerson || before === after || (sharesWord && !hasNewKey)) return [];
  return [
    () =>
      row.note(
        t("imports.roundTrip.renamed", { before: quote(before), after: quote(after), refColumn: refColumnOf(sheet) }),
      ),
  ];
}

/** Drops what the row says where that is only what it was given, or only another spelling of what is stored. */
export function dropUnchanged(
  run: ImportRun,
  row: ImportRow,
  { current, exported, exportedNames }: Stored,
): LazyNote[] {
  const { access, resource } = run;
  const warnings: LazyNote[] = [];
  if (exported && run.sheet.isLabelled && isCleared(run, row)) {
    row.parsedCells.clear();
    return [() => row.note(t("imports.roundTrip.emptied", { name: quote(titleOf(resource, current)) }))];
  }
  const keepsName = row.hasFullName && titleOf(resource, row.values) === titleOf(resource, exported ?? current);
  for (const [field, reading] of row.parsedCells) {
    if (!exported && !access.allows(resource, "read", current, field)) continue;
    const given = (exported ?? current)[field.name] ?? null;
    const value = "value" in reading ? reading.value : undefined;
    const text = isReference(field) ? "" : row.cellOf(field).trim();
    let isUnchanged =
      (text === given && text !== "") ||
      evenLineEnds(value) === evenLineEnds(given) ||
      (keepsName && resource.title.includes(field.name));
    if (isReference(field) && !("error" in reading)) {
      const [names, mentions] = [exportedNames?.get(field) ?? [current[nameColumn(field)]], row.mentions(field)];
      // Without an export, a namesake's row in the file may be meant, and the lookup decides.
      isUnchanged =
        !!exported && (mentions.length === 0 ? given === null : mentions.every((text) => names.includes(text)));
    } else if (exported && isMangled(text, given)) {
      warnings.push(() =>
        row.note(t("imports.roundTrip.mangled", { text: quote(text), original: quote(given) }), field),
      );
      isUnchanged = true;
    } else if (field.type === "date") isUnchanged ||= lacksOnlyCentury(text, value, given);
    if (isUnchanged) row.parsedCells.delete(field);
  }
  return exported && run.sheet.isLabelled ? [...warnings, ...doubtNewName(run, row, exported)] : warnings;
}

/** Why a row's `musterRef` leads to no record that it could change. */
export function lostRecord(
  { resource, sheet }: ImportRun,
  row: ImportRow,
  stored: Stored | undefined,
): ImportNote | undefined {
  if (stored && isLive(stored.current)) return undefined;
  const message = stored
    ? t("imports.roundTrip.trashed", { name: quote(titleOf(resource, stored.current)) })
    : t("imports.roundTrip.gone", { ...nounsOf(resource), refColumn: refColumnOf(sheet) });
  return { ...row.note(message), column: MUSTER_REF, value: row.own(MUSTER_REF) };
}

/** The fields that the row changes and that someone else has changed to something else, or may have. */
export function clashingFields(
  row: ImportRow,
  { current, exported, isVersionLost }: Stored,
  maySee: (field: Field) => boolean,
): Field[] {
  if (!exported) return [];
  return Array.from(row.parsedCells).flatMap(([field, reading]) => {
    const now = current[field.name];
    const mayHaveChanged = isVersionLost === true || !isSameValue(now, exported[field.name]);
    const clashes = "value" in reading && mayHaveChanged && !isSameValue(now, reading.value);
    return clashes && maySee(field) ? field : [];
  });
}
