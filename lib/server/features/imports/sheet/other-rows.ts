// The rows of a report that are no records: totals, footers, footnotes, headings of sections, and a second row of labels.
import type { TableRow } from "@/lib/formats/base/formatter";
import { costOf } from "@/lib/resources/headers/fit";
import { wordsOf } from "@/lib/resources/headers/meaning";
import { bareName } from "@/lib/resources/headers/personal-names";
import { wordsFor } from "@/lib/resources/headers/vocabulary";
import { simplify } from "@/lib/resources/model/field-names";
import type { Resource } from "@/lib/resources/model/resource";
import { readDate } from "@/lib/resources/values/dates";
import { isEmail, isKeyLike } from "./judge-values";
import { filledCount, shareOf, type Sample } from "./sample";
import type { SourceColumn } from "./source-column";
import { isBlank } from "./upload";

export type OtherRow = "totals" | "footer" | "heading" | "labels" | "vacancy";

const [TOTALS, FOOTERS, UNITS, NOBODY] = [
  wordsFor("totals"),
  wordsFor("footers"),
  wordsFor("units"),
  wordsFor("nobody"),
];
const MOST_WORDS_IN_A_NAME = 7;
const NAME_FIELDS = ["firstName", "lastName", "name"];

const hasLetters = (text: string): boolean => /\p{L}/u.test(text);
const isInCapitals = (text: string): boolean => /\p{Lu}/u.test(text) && !/\p{Ll}/u.test(text);
/** When a report was printed. */
const isStamp = (text: string): boolean =>
  /^\d\d?:\d\d\b/.test(text) || !!(readDate(text, "dmy") ?? readDate(text, "mdy"));
const startsWith = (words: string[], phrases: ReadonlySet<string>): boolean =>
  [1, 2].some((length) => phrases.has(words.slice(0, length).join("")));

/** `Total`, `Total employees: 2` or `Sales total`, but not `Count Basie` or the department `Total Rewards`. */
function saysTotal(text: string, isPerson: boolean): boolean {
  const words = wordsOf(text).filter(hasLetters);
  if (TOTALS.has(words.join(""))) return true;
  if (!isPerson) return false;
  const isPlain = (word: string): boolean => /^(?:sub)?total|summe$|^gesamt/.test(word);
  return words.some(isPlain) || (startsWith(words, TOTALS) && /[:\d]/.test(text));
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
    const filled = row.cells.flatMap((cell = "", position) =>
      isBlank(cell) ? [] : { text: cell.slice(0, 300).trim(), position },
    );
    const [first, ...others] = filled;
    if (!first) return undefined;
    if (this.resource.isPerson && this.#isVacancy(row)) return "vacancy";
    const worded = others.filter(({ text }) => hasLetters(text));
    if (worded.length > 2) return undefined;
    const isPerson = this.resource.isPerson === true;
    if (worded.every(({ text }) => isPerson && UNITS.has(simplify(text))) && saysTotal(first.text, isPerson))
      return "totals";
    if (!isPerson) return undefined;
    if (
      !hasLetters(first.text) &&
      this.#isBareNumbers(
        row,
        filled.map(({ text }) => text),
      )
    )
      return "totals";
    if (!this.sample.hasFullRows || others.length > 2) return undefined;
    if (others.length === 0) return this.#kindOfSingleCell(row, first.text, this.columns[first.position]);
    const isFooter =
      first.text.endsWith(":") ||
      (startsWith(wordsOf(first.text), FOOTERS) && /\s/.test(first.text) && !this.#isNamed(first));
    const hasStamp = filled.some(
      ({ text, position }) => isStamp(text) && this.#names.some((one) => one.position === position),
    );
    return isFooter || hasStamp ? "footer" : undefined;
  }

  /** `Page Turner` in a column of names, with more beside it, is a person. */
  #isNamed({ text, position }: { text: string; position: number }): boolean {
    const isPhrase = /[:\d]|\s\p{Ll}+$/u.test(text);
    return !this.#keys.some((key) => key.position === position) && !isPhrase;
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
    const name = this.#names.map(({ position }) => row.cells[position] ?? "").join("");
    return name.length < 12 && /^\s*vacan/i.test(name) && NOBODY.has(simplify(name));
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
      startsWith(words, FOOTERS) && (words.length === 1 || /\s\p{Ll}/u.test(name) || isInCapitals(name));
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
