import type { ListedOccurrence } from "./occurrence";

/** A number of employees, and the query of the list that has them. */
export interface Figure {
  label: string;
  count: number;
  query: string;
}

/** A part is absent where the reader may not see the fields that it is made of. */
export interface Overview {
  total: number;
  headcount: Figure;
  /** Each is labelled with its month, as `YYYY-MM`, oldest first. */
  months?: { headcount: Figure; joiners: Figure; leavers: Figure }[] | undefined;
  departments?: Figure[] | undefined;
  locations?: Figure[] | undefined;
  attention: Figure[];
  /** The first few of the next two weeks, and how many there are in all. */
  birthdays?: ListedOccurrence[] | undefined;
  birthdayCount?: number | undefined;
  anniversaries?: ListedOccurrence[] | undefined;
  anniversaryCount?: number | undefined;
}
