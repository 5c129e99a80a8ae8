import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { nounOf, type ReferenceField } from "@/lib/resources/model/field";
import { parseRecord } from "@/lib/resources/schemas/schema";
import { findReferred, type Referred } from "@/lib/server/core/records/find-referred";
import { nameColumn } from "@/lib/server/core/tables/table";
import type { ImportRow } from "./import-row";
import type { ImportRun } from "./import-run";
import { positionOfNew, UNLINKED, type LazyNote } from "./ledger";
import type { Stored } from "./round-trip";

const distinct = <Item>(items: Item[]): Item[] => [...new Set(items)];

async function findTargets(run: ImportRun, field: ReferenceField, texts: string[]): Promise<Referred> {
  const { tx, access, resource, ledger, keys } = run;
  const target = access.resourceNamed(field.target);
  if (target.name !== resource.name) return findReferred(tx, access, target, texts);
  const targets = await findReferred(tx, access, target, texts, {
    async arriving(key, sought) {
      const ids: Referred = new Map();
      for (const [text, all] of await keys.positionsOf(key, sought)) {
        const positions = key === "title" ? all : all.filter((at) => !ledger.rejected[at]).slice(0, 1);
        if (positions.length > 0)
          ids.set(
            text,
            positions.map((at) => ledger.idAt(at)),
          );
      }
      return ids;
    },
    named: (names, among) => keys.storedNamed(names, among),
  });
  // A rejected row still makes its name ambiguous, but cannot be linked to.
  for (const [text, ids] of targets)
    if (ids.every((id) => id < 0 && ledger.rejected[positionOfNew(id)])) targets.set(text, []);
  return targets;
}

/** In an export, `managerId` tells namesakes apart: it is the `id` of a row, which counts if its name is the one given. */
async function followOwnIds(
  { resource, ledger, keys }: ImportRun,
  field: ReferenceField,
  rows: ImportRow[],
): Promise<Map<ImportRow, number>> {
  const hinted = field.target === resource.name ? rows.filter((row) => /^\d+$/.test(row.own(field.name))) : [];
  const positions = await keys.positionsOf("ownId", distinct(hinted.map((row) => row.own(field.name))));
  const titles = await keys.titlesAt([...positions.values()].flat());
  return new Map(
    hinted.flatMap((row) => {
      const [position = -1, ...others] = positions.get(row.own(field.name)) ?? [];
      const agrees = others.length === 0 && row.mentions(field).join() === titles.get(position);
      return agrees && !ledger.rejected[position] ? [[row, ledger.idAt(position)] as const] : [];
    }),
  );
}

function createTarget({ access, ledger }: ImportRun, field: ReferenceField, name: string): number {
  const resource = access.resourceNamed(field.target);
  const key = `${resource.name} ${name.toLowerCase()}`;
  let edit = ledger.newTargets.get(key);
  if (!edit) {
    access.require(resource, "create");
    const values = parseRecord(resource, { [String(resource.title[0])]: name }, { isNew: true });
    ledger.newTargets.set(key, (edit = { action: "create", resource, id: -1 - ledger.newTargets.size, values }));
  }
  return edit.id;
}

/** Gives each row's reference its id, and gives the warnings. */
export async function linkReferences(
  run: ImportRun,
  field: ReferenceField,
  all: ImportRow[],
  storedOf: (row: ImportRow) => Stored | undefined,
): Promise<LazyNote[]> {
  const rows = all.filter((row) => row.parsedCells.has(field));
  const hinted = await followOwnIds(run, field, rows);
  const targets = await findTargets(
    run,
    field,
    distinct(rows.flatMap((row) => (hinted.has(row) ? [] : row.mentions(field)))),
  );
  const noun = nounOf(field);
  const warnings: LazyNote[] = [];
  for (const row of rows) {
    const mentions = row.mentions(field);
    const [first] = mentions;
    const found = mentions.map((text) => targets.get(text) ?? []);
    const [id = hinted.get(row), ...others] = distinct(found.filter((ids) => ids.length === 1).flat());
    const current = storedOf(row)?.current;
    // The one already linked is meant, even if out of the importer's sight or not alone in having that name.
    const keepsLink =
      id === undefined &&
      current &&
      first === current[nameColumn(field)] &&
      run.access.allows(run.resource, "read", current, field);
    if (first === undefined) row.parsedCells.set(field, { value: null });
    else if (others.length > 0)
      row.parsedCells.set(field, {
        error: t("imports.link.disagree", { names: mentions.map(quote).join(t("imports.and")), noun }),
      });
    else if (id !== undefined) row.parsedCells.set(field, { value: id });
    else if (keepsLink) row.parsedCells.delete(field);
    else if (field.createdByImport) {
      try {
        row.parsedCells.set(field, { value: createTarget(run, field, first) });
      } catch (error) {
        row.parsedCells.set(field, {
          error: t("imports.link.notCreated", { noun, name: quote(first), fault: messageOf(error) }),
        });
      }
    } else {
      const fault = found.some((ids) => ids.length > 1) ? "ambiguous" : "notFound";
      warnings.push(() => row.note(t(`imports.link.${fault}`, { noun, name: quote(first) }), field));
    }
  }
  return warnings;
}

/** Links are noted when the rows are checked, and used as they are when the rows are saved. */
export function noteLinks({ ledger }: ImportRun, field: ReferenceField, rows: ImportRow[]): void {
  const links = ledger.links(field);
  for (const row of rows) {
    const reading = row.parsedCells.get(field);
    links[row.position] = reading && "value" in reading ? Number(reading.value ?? UNLINKED) : 0;
  }
}

export function applyLinks({ ledger }: ImportRun, field: ReferenceField, rows: ImportRow[]): void {
  const links = ledger.links(field);
  for (const row of rows) {
    const id = links[row.position];
    if (id) row.parsedCells.set(field, { value: id === UNLINKED ? null : id });
  }
}
