import type { RecordData, Referrers } from "@/lib/resources/model/resource";

/** The resources whose records are compared and merged. */
export const MERGEABLE = ["employees", "persons", "departments"] as const;

export type Mergeable = (typeof MERGEABLE)[number];

export const isMergeable = (name: string): name is Mergeable => MERGEABLE.some((one) => one === name);

export const REASONS = ["name", "email", "middleName", "birthDate", "similarName"] as const;

export type Reason = (typeof REASONS)[number];

export type Both<Item> = [Item, Item];

export interface Duplicate {
  /** The older record first. */
  ids: Both<number>;
  reason: Reason;
  records: Both<RecordData>;
}

/** Two records side by side. Each pair of values is in the order of `records`. */
export interface Comparison {
  records: Both<RecordData>;
  referrers: Both<Referrers[]>;
  differences: {
    field: string;
    isEmpty: Both<boolean>;
    /** Whether this record, if it stays, gets the other's value unasked. */
    isFilled: Both<boolean>;
  }[];
}

export interface Namesakes {
  items: { id: number; name: string; subtitle: string | null }[];
  total: number;
}

export interface NextNumber {
  /** Null while no employee's number has digits. */
  number: string | null;
}
