import type { ListedOccurrence } from "@/lib/contracts/occurrence";

export const BIRTHDAY: ListedOccurrence = {
  ...{ layer: "birthdays", id: 7, version: 1, calendarId: null, uid: "birthdays-7-2024-06-03" },
  ...{ title: "Ada Byron: birthday", start: "2024-06-03", end: "2024-06-04", location: null },
  ...{ allDay: true, isPrivate: false, description: null, organizer: null, attendees: [], recurrenceId: null },
  ...{ repeat: null, mayMail: false },
};
