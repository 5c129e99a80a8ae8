DROP TABLE "CalendarEvent", "Calendar", "CalendarAccount";
