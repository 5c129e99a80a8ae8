import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { nounOf, type ReferenceField } from "@/lib/resources/model/field";
import { parseRecord } from "@/lib/resources/schemas/schema";
import { unstorable } from "@/lib/resources/values/unicode";
import { findReferred, type Referred } from "@/lib/server/core/records/find-referred";
import { nameColumn, titlesOf } from "@/lib/server/core/tables/table";
import type { SourceColumn } from "../sheet/source-column";
import type { ImportRow } from "./import-row";
import type { ImportRun } from "./import-run";
import { idOfNewRow, positionOfNew, UNLINKED, type LazyNote } from "./ledger";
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
        const position = all.find((at) => !ledger.rejected[at]);
        if (position !== undefined) ids.set(text, [ledger.idAt(position)]);
      }
      return ids;
    },
    async namesOf(ids) {
      const arriving = await keys.titlesAt(ids.filter((id) => id < 0).map(positionOfNew));
      const stored = await titlesOf(
        tx,
        resource,
        ids.filter((id) => id > 0),
      );
      return new Map([
        ...stored,
        ...Array.from(arriving, ([position, title]) => [idOfNewRow(position), title] as const),
      ]);
    },
    async named(names, form, among) {
      const found = await keys.named(names, form, among);
      for (const one of [...found.values()].flat()) if (one.id < 0) one.id = ledger.idAt(positionOfNew(one.id));
      return found;
    },
  });
  // A rejected row still makes its name ambiguous, but cannot be linked to.
  for (const [text, ids] of targets)
    if (ids.every((id) => id < 0 && ledger.rejected[positionOfNew(id)])) targets.set(text, []);
  return targets;
}

/** The column of the ids that the file's own system gives its rows, where its managers are named by those. */
export const handleColumnOf = ({ columns }: ImportRun): SourceColumn | undefined =>
  columns.find(({ refersTo }) => refersTo)?.refersTo ?? columns.find(({ own }) => own === "id");

/** The rows whose manager is named by such an id. In an export that counts only if the name beside it is that row's too. */
async function followOwnIds(
  { resource, ledger, keys, columns }: ImportRun,
  field: ReferenceField,
  all: ImportRow[],
): Promise<Map<ImportRow, number>> {
  const column = columns.find((one) => (one.field === field && one.refersTo) || one.own === field.name);
  if (!column || field.target !== resource.name) return new Map();
  const idIn = (row: ImportRow): string => row.cell(column).trim();
  const rows = all.filter((row) => idIn(row) !== "" && !unstorable(idIn(row)));
  const positions = await keys.positionsOf("ownId", distinct(rows.map(idIn)));
  const titles = column.own && (await keys.titlesAt([...positions.values()].flat()));
  return new Map(
    rows.flatMap((row) => {
      const [position, ...others] = positions.get(idIn(row)) ?? [];
      if (position === undefined || others.length > 0 || ledger.rejected[position]) return [];
      return !titles || row.mentions(field).join() === titles.get(position)
        ? [[row, ledger.idAt(position)] as const]
        : [];
    }),
  );
}

/** What may be looked up. Another system's id could be some other employee's number here, unless it has a name or an address in it. */
function soughtIn({ columns }: ImportRun, field: ReferenceField, row: ImportRow): string[] {
  const column = columns.find(({ refersTo, field: own }) => refersTo && own === field);
  const ownId = column && row.cell(column).trim();
  return row.mentions(field).filter((text) => text !== ownId || /[=@]/.test(text));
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
  // A spreadsheet's error leaves the link as it is.
  const rows = all.filter((row) => {
    const cell = row.parsedCells.get(field);
    return cell && "ignored" in cell && !(cell.warning && row.mentions(field).length === 0);
  });
  const hinted = await followOwnIds(run, field, rows);
  const targets = await findTargets(
    run,
    field,
    distinct(rows.flatMap((row) => (hinted.has(row) ? [] : soughtIn(run, field, row)))),
  );
  // Every row has its own distinguished name, so one that is none of those is not a namesake's in the file.
  const strangers = run.columns.some(({ refersTo }) => refersTo)
    ? [...targets.keys()].filter((text) => text.includes("="))
    : [];
  const inFile = new Set(strangers.length > 0 ? run.ledger.ids : []);
  for (const text of strangers) targets.set(text, targets.get(text)?.filter((id) => !inFile.has(id)) ?? []);
  const noun = nounOf(field);
  const warnings: LazyNote[] = [];
  for (const row of rows) {
    const mentions = row.mentions(field);
    const [first] = mentions;
    const found = hinted.has(row) ? [] : soughtIn(run, field, row).map((text) => targets.get(text) ?? []);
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
    else if (id === run.ledger.idAt(row.position) && field.target === run.resource.name) {
      row.parsedCells.set(field, { value: null });
      warnings.push(() => row.note(t("imports.link.own", { noun }), field, "notLinked"));
    } else if (id !== undefined) row.parsedCells.set(field, { value: id });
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
      warnings.push(() => row.note(t(`imports.link.${fault}`, { noun, name: quote(first) }), field, "notLinked"));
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
