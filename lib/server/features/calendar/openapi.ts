import type { AccountInfo, CalendarImportReport, CalendarOverview } from "@/lib/contracts/calendar";
import type { ListedOccurrence, OccurrenceList } from "@/lib/contracts/occurrence";
import { flag, ID, NOW, type ParametersByName } from "@/lib/contracts/openapi";
import { BIRTHDAY } from "@/lib/server/core/people/examples";
import type { Tag, Takes } from "@/lib/server/http/description";

export const CALENDAR: Tag = { name: "Calendar", position: 50 };

const timeZone = "Such as Europe/Berlin; UTC by default";

export const OCCURRENCE_PARAMETERS: ParametersByName = {
  from: { description: "A date or a time", required: true },
  to: { description: "A date or a time", required: true },
  timeZone,
  layers: "Some of events, birthdays and anniversaries, with commas between",
  employeeId: { description: "Only this employee's", schema: ID },
};

export const DELETION_PARAMETERS: ParametersByName = {
  version: { description: "The version that you mean to delete", schema: ID, required: true },
  recurrenceId: "Only this occurrence",
  isForFollowing: flag("Also those after it"),
  timeZone,
};

export const MEETING = {
  title: "Team meeting",
  start: "2024-06-03T09:00:00Z",
  end: "2024-06-03T10:00:00Z",
  location: "Room 2",
};
export const EVENT: ListedOccurrence = {
  ...{ layer: "events", id: 5, version: 1, calendarId: 1, uid: "team-meeting@example.com", ...MEETING },
  ...{ allDay: false, isPrivate: false, description: null, organizer: null, attendees: [], recurrenceId: null },
  ...{ repeat: null, mayMail: false },
};

export const OCCURRENCES: OccurrenceList = { items: [EVENT, BIRTHDAY], warnings: [] };

export const CALENDAR_FILE: Takes = {
  as: "calendars",
  example: { items: [EVENT], warnings: [] } satisfies OccurrenceList,
  exampleAs: "occurrences",
};

export const IMPORTED: CalendarImportReport = {
  calendarId: 1,
  created: 1,
  updated: 0,
  unchanged: 0,
  rejected: 0,
  warnings: [],
};

export const SERVER = { name: "Team", url: "https://caldav.example.com/", username: "mary" };
export const ACCOUNT: AccountInfo = {
  id: 1,
  ...SERVER,
  isGoogle: false,
  isSyncing: false,
  isPaused: false,
  lastSuccessAt: NOW,
  lastError: null,
};

export const CALENDARS: CalendarOverview = {
  accounts: [ACCOUNT],
  calendars: [
    { id: 1, accountId: 1, name: "Meetings", isSynced: true, isReadOnly: false, events: 18, brokenEvents: 0 },
  ],
  hasGoogle: false,
};
