import type { Field } from "@/lib/resources/model/field";
import type { Pattern } from "./occurrence";

export const CALENDAR_VIEW = "/calendar";
/** A deletion has no body, so this names the change by which it can be undone. */
export const CHANGE_HEADER = "Calendar-Change-Id";

/** Without a frequency the rule keeps its days, and without `until` and `count` its end. */
export interface RepeatChange extends Partial<Pattern> {
  until?: string | null | undefined;
  count?: number | null | undefined;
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
