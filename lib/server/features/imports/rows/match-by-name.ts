// The rows that match by no key, but have a stored person's name. One that agrees with that person in all that both have
// is that person. Any other is a possible duplicate, which the user settles.
import type { PreviewDuplicate } from "@/lib/contracts/import-report";
import { t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { isReference, type Field } from "@/lib/resources/model/field";
import { fieldOf, nameOf, nounsOf } from "@/lib/resources/model/resource";
import type { Row } from "@/lib/server/core/draft";
import { selectRows } from "@/lib/server/core/tables/table";
import { inBatches } from "@/lib/server/platform/db/sql";
import { forEachYielding, mapYielding } from "@/lib/yielding";
import { compare, sidesOf } from "./compare-row";
import type { Faults } from "./identify-rows";
import { ImportRow } from "./import-row";
import type { ImportRun } from "./import-run";
import type { NamedRow, Namesake } from "./key-table";
import { MATCHED, positionOfNew, type LazyNote } from "./ledger";

const MOST_COMPARED = 100;
const PREVIEWED = { rows: 200, namesakes: 5 };
const ROWS_AT_ONCE = 500;

function countBy(ids: number[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const id of ids) counts.set(id, (counts.get(id) ?? 0) + 1);
  return counts;
}

class NameMatcher {
  /** The stored records that a row stands for. */
  readonly #claimed: Set<number>;
  /** By position. Rows of one name share their list. */
  readonly #open = new Map<number, Namesake[]>();
  /** By position. They wait until every row has had the chance to be equal to one of these. */
  readonly #alike = new Map<number, number[]>();

  constructor(
    private readonly run: ImportRun,
    private readonly named: ReadonlyMap<number, NamedRow>,
  ) {
    this.#claimed = new Set(run.ledger.ids.filter((id) => id > 0));
  }

  #unclaimed(namesakes: Namesake[], most: number, holds: (one: Namesake) => boolean = () => true): number[] {
    const ids: number[] = [];
    for (const one of namesakes) if (!this.#claimed.has(one.id) && holds(one) && ids.push(one.id) === most) break;
    return ids;
  }

  #claim(position: number, id: number, how: number): void {
    const { ledger } = this.run;
    [ledger.ids[position], ledger.matched[position]] = [id, how];
    this.#claimed.add(id);
  }

  async #load(ids: number[]): Promise<Map<number, Row>> {
    const rows = ids.length > 0 ? await selectRows(this.run.tx, this.run.resource, [...new Set(ids)]) : [];
    return new Map(rows.map((row) => [row.id, row]));
  }

  /** Where both have a number or an email, it is another one, or the row would have matched by it. */
  #candidates(position: number, most = MOST_COMPARED): number[] {
    const { keys = 0, namesakes = [] } = this.named.get(position) ?? {};
    return this.#unclaimed(namesakes, most, (one) => (one.keys & keys) === 0);
  }

  /** Whether the row's cells have to be read. */
  needsCells(position: number): boolean {
    return this.#candidates(position, 1).length > 0;
  }

  /** One that is rejected is no possible duplicate, but shows that someone of its name is there. */
  leave(position: number, { isRejected = false } = {}): void {
    const namesakes = this.named.get(position)?.namesakes ?? [];
    this.run.ledger.namesakes.set(position, namesakes);
    if (!isRejected) this.#open.set(position, namesakes);
  }

  async pairEquals(rows: ImportRow[]): Promise<void> {
    const sharing = new Map<unknown, number>();
    const wanted = await mapYielding(rows, ({ position }) => {
      const name = this.named.get(position)?.namesakes;
      const earlier = sharing.get(name) ?? 0;
      sharing.set(name, earlier + 1);
      return this.#candidates(position, MOST_COMPARED + earlier).slice(-MOST_COMPARED);
    });
    const stored = await this.#load(wanted.flat());
    await forEachYielding(rows, (row) => {
      if (row.faults.length > 0) return this.leave(row.position, { isRejected: true });
      const alike: number[] = [];
      for (const id of this.#candidates(row.position)) {
        const record = stored.get(id);
        const verdict = record && compare(this.run, row, record);
        if (verdict === "equal") return this.#claim(row.position, id, MATCHED.asEqual);
        if (verdict === "alike") alike.push(id);
      }
      if (alike.length > 0) this.#alike.set(row.position, alike);
      this.leave(row.position);
    });
  }

  /** Only where one record and one row are left for each other. */
  pairAlike(): void {
    const left = Array.from(this.#alike, ([position, ids]) => ({
      position,
      ids: ids.filter((id) => !this.#claimed.has(id)),
    }));
    const rows = countBy(left.flatMap(({ ids }) => ids));
    for (const {
      position,
      ids: [id, other],
    } of left) {
      if (id === undefined || other !== undefined || rows.get(id) !== 1) continue;
      this.#claim(position, id, MATCHED.asEqual);
      this.#open.delete(position);
    }
  }

  /** Before the choices are applied, so that the user sees the same rows whatever they have chosen. */
  async preview(): Promise<PreviewDuplicate[]> {
    const { resource, sheet } = this.run;
    const idsFor = ({ position }: { position: number }): number[] =>
      this.#unclaimed(this.#open.get(position) ?? [], PREVIEWED.namesakes);
    const rows: ImportRow[] = [];
    for await (const sources of this.#open.size > 0 ? sheet.parts() : []) {
      const open = sources.filter((source) => idsFor(source).length > 0).slice(0, PREVIEWED.rows - rows.length);
      if (rows.push(...open.map((source) => new ImportRow(source, this.run))) === PREVIEWED.rows) break;
    }
    const stored = await this.#load(rows.flatMap(idsFor));
    return rows.map((row) => {
      const namesakes = idsFor(row).map((id) => {
        const record = stored.get(id);
        const fields = [...row.parsedCells.keys()].flatMap((field) => {
          const [after = "", before = ""] = record ? sidesOf(this.run, row, field, record) : [];
          return after === before ? [] : { label: field.label, type: field.type, before, after };
        });
        return { id, fields };
      });
      return { row: row.source.number, name: nameOf(resource, row.values), namesakes };
    });
  }

  /** Follows the user's choices. A row is not used to update where it is unclear which record is meant, or by which row. */
  async settle(faults: Faults): Promise<void> {
    const { ledger, options, resource } = this.run;
    const choiceAt = (position: number): string | number =>
      options.duplicate?.get(ledger.rowNumbers[position] ?? 0) ?? options.onDuplicate ?? "create";
    const open = await mapYielding(this.#open, ([position, namesakes]) => {
      const choice = choiceAt(position);
      const ids = this.#unclaimed(namesakes, 2, ({ id }) => typeof choice !== "number" || id === choice);
      return { position, choice, ids, updates: choice === "update" || typeof choice === "number" };
    });
    const rivals = countBy(open.flatMap(({ ids, updates }) => (updates ? ids.slice(0, 1) : [])));
    await forEachYielding(open, ({ position, choice, ids: [id, other], updates }) => {
      const refuse = (message: string): unknown =>
        faults.set(position, { message, field: fieldOf(resource, resource.title[0] ?? "") });
      if (id === undefined)
        return (
          typeof choice === "number" && refuse(t("imports.match.noSuchNamesake", { ...nounsOf(resource), id: choice }))
        );
      ledger.possibleDuplicates.set(position, id);
      if (choice === "skip") return this.#claim(position, id, MATCHED.toSkip);
      if (!updates) return undefined;
      if (other !== undefined) return refuse(t("imports.match.severalNamesakes", nounsOf(resource)));
      if (rivals.get(id) !== 1) return refuse(t("imports.match.severalRows", nounsOf(resource)));
      return this.#claim(position, id, MATCHED.toUpdate);
    });
  }
}

/** After the keys. Gives the first possible duplicates for the preview. */
export async function matchByName(run: ImportRun, faults: Faults): Promise<PreviewDuplicate[]> {
  const { resource, ledger, keys, sheet, access } = run;
  const open = Array.from(
    ledger.ids.filter((id) => id < 0),
    positionOfNew,
  );
  if (!resource.isPerson || open.length === 0) return [];
  const named = await keys.storedNamesakes(access, open);
  if (named.size === 0) return [];
  const [matcher, compared] = [new NameMatcher(run, named), new Set<number>()];
  await forEachYielding(Int32Array.from(named.keys()).sort(), (position) => {
    const isRejected = faults.has(position) || ledger.rejected[position] === 1;
    if (!isRejected && matcher.needsCells(position)) compared.add(position);
    else matcher.leave(position, { isRejected });
  });
  for await (const sources of compared.size > 0 ? sheet.parts() : []) {
    for (const batch of inBatches(
      sources.filter(({ position }) => compared.has(position)),
      ROWS_AT_ONCE,
    ))
      await matcher.pairEquals(await mapYielding(batch, (source) => new ImportRow(source, run)));
  }
  matcher.pairAlike();
  const preview = run.options.preview ? await matcher.preview() : [];
  await matcher.settle(faults);
  return preview;
}

/** Leaves a row that was matched by its name with what it may change, and says how it was matched. */
export function narrowMatchedByName({ access, ledger, resource }: ImportRun, row: ImportRow, stored?: Row): LazyNote[] {
  const how = ledger.matched[row.position];
  if (!how && !ledger.possibleDuplicates.has(row.position)) return [];
  if (how !== MATCHED.asEqual) {
    const [{ values }, choice] = [row, how === MATCHED.toSkip ? "skip" : how ? "update" : "create"] as const;
    if (choice === "skip") row.parsedCells.clear();
    const said = (): string =>
      t(`imports.duplicate.${choice}`, { ...nounsOf(resource), name: quote(nameOf(resource, values)) });
    return [() => row.note(said(), undefined, "possibleDuplicate")];
  }
  // It only fills in. Whether a hidden field has a value must not show.
  const isHeld = (field: Field): boolean =>
    !!stored && stored[field.name] !== null && access.allows(resource, "read", stored, field);
  for (const [field, cell] of row.parsedCells) {
    const isEmpty = isReference(field) ? row.mentions(field).length === 0 : "value" in cell && cell.value === null;
    if (isEmpty || resource.title.includes(field.name) || isHeld(field)) row.parsedCells.delete(field);
  }
  return [];
}
