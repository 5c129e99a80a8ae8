// The rows that match by no key, but have a stored person's name. One that agrees with that person in all that both have
// is that person. Any other is a possible duplicate, which the user settles.
import type { PreviewDuplicate } from "@/lib/contracts/import-report";
import { t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { wordsOf } from "@/lib/resources/headers/meaning";
import { bareName } from "@/lib/resources/headers/personal-names";
import { isReference, type Field } from "@/lib/resources/model/field";
import { simplify } from "@/lib/resources/model/field-names";
import { fieldOf, nameOf, nounsOf } from "@/lib/resources/model/resource";
import type { Row } from "@/lib/server/core/draft";
import { selectRows } from "@/lib/server/core/tables/table";
import { inBatches } from "@/lib/server/platform/db/sql";
import { forEachYielding, mapYielding } from "@/lib/yielding";
import { textIn } from "./findings";
import type { Faults } from "./identify-rows";
import { ImportRow } from "./import-row";
import type { ImportRun } from "./import-run";
import type { Namesake } from "./key-table";
import { MATCHED, positionOfNew } from "./ledger";

const MOST_COMPARED = 100;
const PREVIEWED = { rows: 200, namesakes: 5 };
const ROWS_AT_ONCE = 500;

/** What the row and the record each have in a field, as text. Empty where the caller may not see the record's. */
function sidesOf({ access, resource }: ImportRun, row: ImportRow, field: Field, stored: Row): [string, string] {
  const given = isReference(field) ? (row.mentions(field).at(-1) ?? "") : textIn(row.values, field);
  return [given, access.allows(resource, "read", stored, field) ? textIn(stored, field) : ""];
}

function agree(field: Field, given: string, held: string): boolean | undefined {
  if (given === held || field.type === "date" || field.type === "number") return given === held;
  if (!isReference(field) || field.createdByImport) return simplify(given) === simplify(held) && simplify(given) !== "";
  // A manager's number or email says nothing about the stored name.
  const [words, heldWords] = [wordsOf(bareName(given)), wordsOf(held)];
  return heldWords.every((word) => words.includes(word)) || (/[\d@=]/.test(given) ? undefined : false);
}

/** They are alike where one has values that the other lacks. If the row would add some, then more than the name must agree. */
function compare(run: ImportRun, row: ImportRow, stored: Row): "equal" | "alike" | "different" {
  let [agrees, adds, lacks] = [false, false, false];
  const endDate = run.resource.fields.find(({ name }) => name === "endDate");
  const left = endDate ? sidesOf(run, row, endDate, stored)[1] : "";
  for (const field of row.parsedCells.keys()) {
    if (run.resource.title.includes(field.name)) continue;
    const [given, held] = sidesOf(run, row, field, stored);
    const verdict = given && held ? agree(field, given, held) : undefined;
    // Someone who has left, and a row that says that they have not, or that they start afterwards.
    const isBack =
      field.name === "endDate"
        ? given === "" && held !== ""
        : field.name === "hireDate" && held === "" && given > left && left !== "";
    if (verdict === false || isBack) return "different";
    agrees ||= verdict === true;
    lacks ||= given === "" && held !== "";
    // A manager who was not found the last time is nothing new.
    adds ||= given !== "" && held === "" && (!isReference(field) || !!field.createdByImport);
  }
  return adds && !agrees ? "different" : adds || lacks ? "alike" : "equal";
}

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
  readonly #previewed: ImportRow[] = [];

  constructor(private readonly run: ImportRun) {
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

  async pairEquals(rows: ImportRow[], namesakesAt: (position: number) => Namesake[]): Promise<void> {
    const { resource, ledger } = this.run;
    // Where both have a number or an email, it is another one, or the row would have matched by it.
    function mayEqual(row: ImportRow): (one: Namesake) => boolean {
      const { values } = row;
      const own = resource.matchedBy.reduce((bits, key, at) => bits | (Number(!!values[key]) << at), 0);
      return ({ keys }) => (keys & own) === 0;
    }
    const sharing = new Map<Namesake[], number>();
    const wanted = await mapYielding(rows, (row) => {
      const namesakes = namesakesAt(row.position);
      const earlier = sharing.get(namesakes) ?? 0;
      sharing.set(namesakes, earlier + 1);
      return this.#unclaimed(namesakes, MOST_COMPARED + earlier, mayEqual(row)).slice(-MOST_COMPARED);
    });
    const stored = await this.#load(wanted.flat());
    await forEachYielding(rows, (row) => {
      const namesakes = namesakesAt(row.position);
      const [isValid, alike] = [row.faults.length === 0, [] as number[]];
      for (const id of isValid ? this.#unclaimed(namesakes, MOST_COMPARED, mayEqual(row)) : []) {
        const record = stored.get(id);
        const verdict = record && compare(this.run, row, record);
        if (verdict === "equal") return this.#claim(row.position, id, MATCHED.asEqual);
        if (verdict === "alike") alike.push(id);
      }
      if (alike.length > 0) this.#alike.set(row.position, alike);
      ledger.namesakes.set(row.position, namesakes);
      if (isValid) this.#open.set(row.position, namesakes);
      // Most of those that are alike will be paired, and must leave room for the others.
      if (isValid && this.#previewed.length < PREVIEWED.rows * (alike.length > 0 ? 1 : 2)) this.#previewed.push(row);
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
    const { resource } = this.run;
    const idsFor = ({ position }: ImportRow): number[] =>
      this.#unclaimed(this.#open.get(position) ?? [], PREVIEWED.namesakes);
    const stored = await this.#load(this.#previewed.flatMap(idsFor));
    return this.#previewed.flatMap((row) => {
      const namesakes = idsFor(row).map((id) => {
        const record = stored.get(id);
        const fields = [...row.parsedCells.keys()].flatMap((field) => {
          const [after = "", before = ""] = record ? sidesOf(this.run, row, field, record) : [];
          return after === before ? [] : { label: field.label, type: field.type, before, after };
        });
        return { id, fields };
      });
      return namesakes.length > 0 ? { row: row.source.number, name: nameOf(resource, row.values), namesakes } : [];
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
  const namesakes = await keys.storedNamesakes(access, open);
  if (namesakes.size === 0) return [];
  const matcher = new NameMatcher(run);
  for await (const sources of sheet.parts()) {
    const named = sources.filter(({ position }) => namesakes.has(position));
    for (const { position } of named.filter(({ position }) => faults.has(position) || ledger.rejected[position]))
      ledger.namesakes.set(position, namesakes.get(position) ?? []);
    for (const batch of inBatches(
      named.filter(({ position }) => !ledger.namesakes.has(position)),
      ROWS_AT_ONCE,
    )) {
      const rows = await mapYielding(batch, (source) => new ImportRow(source, run));
      await matcher.pairEquals(rows, (position) => namesakes.get(position) ?? []);
    }
  }
  matcher.pairAlike();
  const preview = run.options.preview ? await matcher.preview() : [];
  await matcher.settle(faults);
  return preview;
}

/** Leaves a row that was matched by its name with what it may change, and says how it was matched. */
export function narrowMatchedByName(
  { access, ledger, resource }: ImportRun,
  row: ImportRow,
  stored?: Row,
): string | undefined {
  const how = ledger.matched[row.position];
  if (!how && !ledger.possibleDuplicates.has(row.position)) return undefined;
  const args = { ...nounsOf(resource), name: quote(nameOf(resource, row.values)) };
  if (how === MATCHED.toSkip) row.parsedCells.clear();
  if (how !== MATCHED.asEqual)
    return t(`imports.duplicate.${how === MATCHED.toSkip ? "skip" : how ? "update" : "create"}`, args);
  // It only fills in. Whether a hidden field has a value must not show.
  const isHeld = (field: Field): boolean =>
    !!stored && stored[field.name] !== null && access.allows(resource, "read", stored, field);
  for (const [field, cell] of row.parsedCells) {
    const isEmpty = isReference(field) ? row.mentions(field).length === 0 : "value" in cell && cell.value === null;
    if (isEmpty || resource.title.includes(field.name) || isHeld(field)) row.parsedCells.delete(field);
  }
  return undefined;
}
