/**
 * The words of one language, with commas between them. They are compared without case, accents, spaces and a plural's
 * ending, and a compound needs no entry if its parts have one.
 */
export interface Language {
  /** By the English terms that they stand for in a header. Those under `""` say nothing. */
  terms: Record<string, string>;
  /** Before a name. */
  titles: string;
  /** The same, but only with their full stop, since Nat and Eng are names too. */
  shortTitles: string;
  /** After a name. */
  degrees: string;
  /** Part of a last name, before its main word. */
  particles: string;
  /** How a row of totals begins. */
  totals: string;
  /** How a report's footer begins. */
  footers: string;
  /** What parts of an organisation are called, as in the heading of a section. */
  units: string;
  /** Said of those who have left, in a status or in the name of a sheet. */
  former: string;
  /** How the name of a post that nobody holds begins. */
  vacancies: string;
  /** In a manager's place. */
  nobody: string;
}
