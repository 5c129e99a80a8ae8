// The rows of a report that are no records: totals, footers, footnotes, headings of sections, and a second row of labels.
import type { TableRow } from "@/lib/formats/base/formatter";
import { costOf } from "@/lib/resources/headers/fit";
import { wordsOf } from "@/lib/resources/headers/meaning";
import { bareName } from "@/lib/resources/headers/personal-names";
import { DICTIONARY, wordsFor } from "@/lib/resources/headers/vocabulary";
import { simplify } from "@/lib/resources/model/field-names";
import type { Resource } from "@/lib/resources/model/resource";
import { readDate } from "@/lib/resources/values/dates";
import { hasLetters, isEmail, isKeyLike } from "./judge-values";
import { filledCount, shareOf, type Sample } from "./sample";
import { NAME_FIELDS, type SourceColumn } from "./source-column";
import { isBlank } from "./upload";

export type OtherRow = "totals" | "footer" | "heading" | "labels" | "vacancy";

const [TOTALS, FOOTERS] = [wordsFor("totals"), wordsFor("footers")];
const [UNITS, VACANCIES] = [wordsFor("units"), wordsFor("vacancies")];
const MOST_WORDS_IN_A_NAME = 7;

const isInCapitals = (text: string): boolean => /\p{Lu}/u.test(text) && !/\p{Ll}/u.test(text);
/** When a report was printed. */
const isStamp = (text: string): boolean =>
  /^\d\d?:\d\d\b/.test(text) || !!(readDate(text, "dmy") ?? readDate(text, "mdy"));
const startsWith = (words: string[], phrases: ReadonlySet<string>): boolean =>
  [1, 2, 3].some((length) => phrases.has(words.slice(0, length).join("")));

interface Cell {
  text: string;
  position: number;
}

export class OtherRows {
  readonly #names: SourceColumn[];
  readonly #keys: SourceColumn[];
  /** The departments and places that the file's rows have. */
  readonly #groups: Set<string>;
  /** It begins with a single cell, and has more such rows between the fuller ones. */
  readonly hasSections: boolean;

  constructor(
    private readonly resource: Resource,
    private readonly columns: SourceColumn[],
    private readonly sample: Sample,
    private readonly headerRow: number,
  ) {
    const among = (names: readonly string[]): SourceColumn[] =>
      columns.filter(({ field }) => names.includes(field?.name ?? ""));
    [this.#names, this.#keys] = [among(NAME_FIELDS), among(resource.matchedBy)];
    this.#groups = new Set(
      among(["departmentId", "location"]).flatMap((column) => sample.valuesOf(column).map(simplify)),
    );
    const counts = sample.allRows.map(filledCount);
    const leading = counts.filter((count, at) => count === 1 && (counts[at + 1] ?? 0) > 1);
    this.hasSections = sample.hasFullRows && counts[0] === 1 && leading.length > 1;
  }

  kindOf(row: TableRow): OtherRow | undefined {
    if (row.number === this.headerRow + 1 && this.#isLabels(row)) return "labels";
    const filled: Cell[] = [];
    row.cells.forEach(
      (cell = "", position) => isBlank(cell) || filled.push({ text: cell.slice(0, 300).trim(), position }),
    );
    const [first, ...others] = filled;
    if (!first) return undefined;
    if (!this.resource.isPerson)
      return TOTALS.has(simplify(first.text)) && !others.some(({ text }) => hasLetters(text)) ? "totals" : undefined;
    if (this.#isVacancy(row)) return "vacancy";
    // Whatever its first cell says, a row with a name in another is a person's.
    const names = others.filter(({ position }) => this.#names.some((one) => one.position === position));
    const label = names.find(({ text }) => /^[^:\d]+:\s*\d*$/.test(text));
    if (
      label &&
      this.#isTotals(
        row,
        label,
        filled.filter((cell) => cell !== label),
      )
    )
      return "totals";
    if (others.length <= 2 && names.some(({ text }) => isStamp(text))) return "footer";
    if (names.some(({ text }) => hasLetters(text) && !/\d/.test(text)))
      return first.text.endsWith(":") && others.length === 1 ? "footer" : undefined;
    if (this.#isTotals(row, first, others)) return "totals";
    if (others.length > 2) return undefined;
    if (others.length === 0 && this.sample.hasFullRows)
      return this.#kindOfSingleCell(row, first.text, this.columns[first.position]);
    const isUnit = this.resource.title.length > 1 && wordsOf(first.text).every((word) => UNITS.has(word));
    const isInName = this.#names.some(({ position }) => position === first.position);
    if (isUnit && isInName && others.length === 1 && hasLetters(first.text)) return "heading";
    // `Page Turner` is a person, and `Page 1 of 2` or `Printed by` is not.
    const isPhrase =
      /[:\d]|\s\p{Ll}+$/u.test(first.text) || this.#keys.some(({ position }) => position === first.position);
    const isFooter =
      first.text.endsWith(":") || (isPhrase && /\s/.test(first.text) && startsWith(wordsOf(first.text), FOOTERS));
    return isFooter ? "footer" : undefined;
  }

  /** `Total`, `Total employees: 2` or `Sales total`, but not `Count Basie`, nor the firm `Total Plumbing`. */
  #isTotals(row: TableRow, first: Cell, others: Cell[]): boolean {
    const isFigure = ({ text }: Cell): boolean =>
      !/\p{L}{4}/u.test(text) || /^\d/.test(text) || UNITS.has(simplify(text));
    if (!others.every(isFigure)) return false;
    if (!hasLetters(first.text))
      return this.#isBareNumbers(
        row,
        [first, ...others].map(({ text }) => text),
      );
    const words = wordsOf(first.text).filter(hasLetters);
    const isPlain = words.some((word) => /^(?:sub)?totals?$|summe$|^gesamt/.test(word));
    if (!isPlain && !startsWith(words, TOTALS)) return false;
    const isKnown = (word: string): boolean =>
      [word, word.replace(/s$/, "")].some(
        (one) => TOTALS.has(one) || UNITS.has(one) || DICTIONARY.has(one) || this.#groups.has(one),
      );
    return (
      TOTALS.has(words.join("")) ||
      /[:\d]/.test(first.text) ||
      words.every(isKnown) ||
      (isPlain && this.resource.title.length > 1)
    );
  }

  #isLabels({ cells }: TableRow): boolean {
    const matched = this.columns.flatMap(({ field, position }) =>
      field ? { field, cell: cells[position] ?? "" } : [],
    );
    const repeating = matched.filter(({ field, cell }) => costOf(field, cell) !== undefined);
    return (
      repeating.length > 2 && repeating.length > matched.length / 2 && !cells.some((cell = "") => /\d\d|@/.test(cell))
    );
  }

  #isVacancy(row: TableRow): boolean {
    const name = this.#names.map(({ position }) => row.cells[position] ?? "").join(" ");
    return name.length < 40 && startsWith(name.toLowerCase().match(/\p{L}+/gu) ?? [], VACANCIES);
  }

  /** Sums without a label, or a line of dashes. */
  #isBareNumbers(row: TableRow, texts: string[]): boolean {
    if (texts.every((text) => /^[-=_*\s]+$/.test(text))) return texts.some((text) => text.length > 2);
    const isNobody =
      this.#names.length > 0 && [...this.#names, ...this.#keys].every(({ position }) => isBlank(row.cells[position]));
    return isNobody && !texts.some(hasLetters) && row.number > (this.sample.rows.at(-2)?.number ?? Infinity);
  }

  #kindOfSingleCell({ spans }: TableRow, text: string, column: SourceColumn | undefined): OtherRow | undefined {
    if (!column) return "footer";
    const values = this.sample.valuesOf(column);
    const isUsual = (holds: (one: string) => boolean): boolean => shareOf(values, holds) > 0.3;
    const isName = this.#names.includes(column);
    if (this.#keys.includes(column)) {
      const isKey =
        isEmail(text) || isKeyLike(text) || (/^\S+$/.test(text) && !isUsual(isKeyLike) && !isUsual(isEmail));
      if (isKey && !/^[*(]/.test(text)) return undefined;
    }
    const name = bareName(text);
    const words = wordsOf(name);
    const hasDigits = (one: string): boolean => /\d/.test(bareName(one));
    const isProse = /^[^\p{L}\p{N}'’]|:\s*\S|[.!]$(?<=\p{Ll}{4}.)/u.test(text) || words.length > MOST_WORDS_IN_A_NAME;
    const isFooterWord =
      startsWith(words, FOOTERS) &&
      (words.length === 1 || /\s\p{Ll}/u.test(name) || isInCapitals(name) || FOOTERS.has(words[1] ?? ""));
    if (isProse || isFooterWord || (hasDigits(text) && !isUsual(hasDigits))) return "footer";
    const isMerged = spans?.some(([from, to]) => from === column.position && to - from > this.#names.length - 1);
    const isUnit =
      words.every((word) => UNITS.has(word)) || /\b(?:department|dept|team|division|abteilung)\b/i.test(name);
    if (isMerged || isUnit || text.endsWith(":") || this.#groups.has(simplify(name))) return "heading";
    if (!isName) return column.position === 0 || !column.field || this.#keys.includes(column) ? "heading" : undefined;
    const isUnlikeNames =
      words.length === 1 || column.field?.name !== "name" || (isInCapitals(name) && !isUsual(isInCapitals));
    return this.hasSections && isUnlikeNames ? "heading" : undefined;
  }
}
