DROP TABLE "CalendarChange";
