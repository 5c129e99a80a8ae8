export const LAYERS = ["events", "birthdays", "anniversaries"] as const;

export type Layer = (typeof LAYERS)[number];

export const REPEATS = ["daily", "weekly", "monthly", "yearly"] as const;

export const WEEKDAYS = ["MO", "TU", "WE", "TH", "FR", "SA", "SU"] as const;

export type Weekday = (typeof WEEKDAYS)[number];

/** What a monthly series has in common with its start: the 14th, the second Tuesday, the last Tuesday, the last day. */
export const MONTHLY_ON = ["day", "weekday", "lastWeekday", "lastDay"] as const;

export interface Pattern {
  frequency: (typeof REPEATS)[number];
  interval?: number | undefined;
  weekdays?: Weekday[] | undefined;
  monthlyOn?: (typeof MONTHLY_ON)[number] | undefined;
}

/** How a series repeats. */
export interface Repeat {
  /** Null for a rule that these members cannot express. */
  frequency: Pattern["frequency"] | null;
  interval: number;
  weekdays: Weekday[];
  monthlyOn: (typeof MONTHLY_ON)[number] | null;
  monthDay: number | null;
  skipsShortMonths: boolean;
  /** The last day on which an occurrence may start. */
  until: string | null;
  count: number | null;
}

/** One time that an event takes place. Of a private one, only the time is given. */
export interface Occurrence {
  uid: string;
  title: string;
  /** Dates for a whole day, and otherwise instants. The end is exclusive. */
  start: string;
  end: string;
  allDay: boolean;
  isPrivate: boolean;
  location: string | null;
  description: string | null;
  organizer: string | null;
  attendees: string[];
  /** In a series, the start that this occurrence had by the rule. */
  recurrenceId: string | null;
  repeat: Repeat | null;
  /** It has an organiser, and people whom a calendar server with scheduling would write to about a change. */
  mayMail: boolean;
}

export interface ListedOccurrence extends Occurrence {
  layer: Layer;
  /** The event's, or for a birthday or an anniversary the employee's. */
  id: number;
  version: number;
  calendarId: number | null;
  /** Whose birthday or anniversary it is. */
  name?: string;
  /** Of an anniversary. */
  years?: number;
}

export interface OccurrenceList {
  items: ListedOccurrence[];
  /** About what could not be listed. */
  warnings: string[];
}
