import type { ImportNote } from "@/lib/contracts/import-report";
import { t } from "@/lib/messages/translate";
import type { Field } from "@/lib/resources/model/field";
import type { Edit } from "@/lib/server/core/draft";

export const MOST_NOTES_LISTED = 10_000;

/** Among the links. An untouched reference is 0. */
export const UNLINKED = -(2 ** 31);

/** How a row without a key has found its record by its name. */
export const MATCHED = { asEqual: 1, toUpdate: 2, toSkip: 3 };

export const idOfNewRow = (position: number): number => -1 - position;
export const positionOfNew = (id: number): number => -1 - id;

/** For a note that every row may have. Few of those are listed, and wording one takes time. */
export type LazyNote = () => ImportNote;

/** Long cells are cut short, so that a report stays small. */
export function addNote<Note extends ImportNote>(notes: Note[], given: Note | (() => Note)): void {
  if (notes.length >= MOST_NOTES_LISTED) return;
  const note = typeof given === "function" ? given() : given;
  notes.push({ ...note, value: note.value && note.value.slice(0, 500).toWellFormed() });
}

/** What an import knows about every row at once: a few numbers each, by position. */
export class Ledger {
  readonly rowNumbers: Int32Array;
  /** The record that a row updates, or the negative id of the one that it creates. */
  readonly ids: Int32Array;
  /** The version that its `musterRef` names, or 0. */
  readonly versions: Int32Array;
  readonly rejected: Uint8Array;
  readonly matched: Uint8Array;
  /** The stored people who have the name of a row that equals none of them. */
  readonly namesakes = new Map<number, readonly { id: number }[]>();
  /** The first of those for whom no other row stands. */
  readonly possibleDuplicates = new Map<number, number>();
  readonly errors: ImportNote[] = [];
  readonly warnings: ImportNote[] = [];
  /** Records that rows name and that do not exist yet, by resource and name. */
  readonly newTargets = new Map<string, Edit>();
  readonly #links = new Map<Field, Int32Array>();

  /** `reasons` gets every rejected row's messages, where `errors` has only the first ones. */
  constructor(
    private readonly size: number,
    readonly reasons?: Map<number, string>,
  ) {
    [this.rowNumbers, this.ids, this.versions] = [new Int32Array(size), new Int32Array(size), new Int32Array(size)];
    [this.rejected, this.matched] = [new Uint8Array(size), new Uint8Array(size)];
  }

  /** The id that each row's reference is set to. */
  links(field: Field): Int32Array {
    const links = this.#links.get(field) ?? new Int32Array(this.size);
    this.#links.set(field, links);
    return links;
  }

  idAt(position: number): number {
    return this.ids[position] ?? 0;
  }

  reject(position: number, notes: readonly ImportNote[]): void {
    if (this.rejected[position] || notes.length === 0) return;
    this.rejected[position] = 1;
    for (const note of notes) addNote(this.errors, note);
    this.reasons?.set(
      position,
      notes
        .map(({ column, message }) => (column ? t("imports.note.inColumn", { column, message }) : message))
        .join(" "),
    );
  }
}
