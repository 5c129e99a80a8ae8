import { withTexts } from "@/lib/messages/translate";
import { declareField } from "@/lib/resources/model/declare";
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
  withTexts(
    { id: "icloud", name: "iCloud", url: "https://caldav.icloud.com/" },
    { help: "calendar-page.presetHelp.icloud" },
  ),
  withTexts(
    { id: "yahoo", name: "Yahoo", url: "https://caldav.calendar.yahoo.com/" },
    { help: "calendar-page.presetHelp.yahoo" },
  ),
  withTexts(
    { id: "fastmail", name: "Fastmail", url: "https://caldav.fastmail.com/" },
    { help: "calendar-page.presetHelp.fastmail" },
  ),
  withTexts({ id: "nextcloud", name: "Nextcloud", url: "" }, { help: "calendar-page.presetHelp.nextcloud" }),
  withTexts(
    { id: "other", url: "" },
    { name: "calendar-page.connect.anotherServer", help: "calendar-page.presetHelp.other" },
  ),
] as const;

export const accountFields: Field[] = [
  declareField({
    name: "name",
    type: "text",
    label: "calendar-page.connect.name",
    hint: "calendar-page.connect.nameHint",
  }),
  declareField({ name: "url", type: "text", label: "calendar-page.connect.url", required: true }),
  declareField({ name: "username", type: "text", label: "calendar-page.connect.username", required: true }),
  declareField({
    name: "password",
    type: "password",
    label: "calendar-page.connect.password",
    required: true,
    isForeign: true,
  }),
];
