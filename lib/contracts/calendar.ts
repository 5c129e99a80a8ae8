import type { Field } from "@/lib/resources/model/field";

export const CALENDAR_VIEW = "/calendar";
export const LAYERS = ["events", "birthdays", "anniversaries"] as const;
export type Layer = (typeof LAYERS)[number];
export const REPEATS = ["daily", "weekly", "monthly", "yearly"] as const;
export const WEEKDAYS = ["MO", "TU", "WE", "TH", "FR", "SA", "SU"] as const;
export type Weekday = (typeof WEEKDAYS)[number];
/** What a monthly series has in common with its start: the 14th, the second Tuesday, the last Tuesday, the last day. */
export const MONTHLY_ON = ["day", "weekday", "lastWeekday", "lastDay"] as const;
/** A deletion has no body, so this names the change by which it can be undone. */
export const CHANGE_HEADER = "Calendar-Change-Id";

export interface Pattern {
  frequency: (typeof REPEATS)[number];
  interval?: number | undefined;
  weekdays?: Weekday[] | undefined;
  monthlyOn?: (typeof MONTHLY_ON)[number] | undefined;
}

/** Without a frequency the rule keeps its days, and without `until` and `count` its end. */
export interface RepeatChange extends Partial<Pattern> {
  until?: string | null | undefined;
  count?: number | null | undefined;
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
}

export interface OccurrenceList {
  items: ListedOccurrence[];
  /** About what could not be listed. */
  warnings: string[];
}

export interface CalendarInfo {
  id: number;
  /** Null for a calendar that is kept in Muster alone. */
  accountId: number | null;
  name: string;
  isSynced: boolean;
  isReadOnly: boolean;
  events: number;
  brokenEvents: number;
}

export interface AccountInfo {
  id: number;
  name: string;
  /** Only for those who may manage accounts. */
  url?: string;
  username?: string | null;
  isGoogle: boolean;
  isSyncing: boolean;
  /** Its credentials were refused, and it waits for new ones. */
  isPaused: boolean;
  lastSuccessAt: string | null;
  lastError: string | null;
}

export interface CalendarOverview {
  accounts: AccountInfo[];
  calendars: CalendarInfo[];
  hasGoogle: boolean;
}

export interface CalendarImportReport {
  calendarId: number;
  created: number;
  updated: number;
  unchanged: number;
  rejected: number;
  warnings: string[];
}

/** From each provider's documentation. */
export const PRESETS = [
  { name: "iCloud", url: "https://caldav.icloud.com/", help: "Make an app-specific password at account.apple.com." },
  {
    name: "Yahoo",
    url: "https://caldav.calendar.yahoo.com/",
    help: "Generate an app password under Account security.",
  },
  { name: "Fastmail", url: "https://caldav.fastmail.com/", help: "Make an app password under Privacy & Security." },
  { name: "Nextcloud", url: "", help: "Give your server’s address, and an app password from Settings, Security." },
  { name: "Another server", url: "", help: "Any CalDAV server. Its plain address is usually enough." },
] as const;

export const accountFields: Field[] = [
  { name: "name", type: "text", label: "Name", hint: "As Muster shows it." },
  { name: "url", type: "text", label: "Server address", required: true },
  { name: "username", type: "text", label: "User name", required: true },
  { name: "password", type: "password", label: "App password", required: true, isForeign: true },
];
