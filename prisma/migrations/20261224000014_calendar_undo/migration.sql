CREATE TABLE "CalendarChange" (
  "id" serial PRIMARY KEY,
  "calendarId" integer NOT NULL REFERENCES "Calendar" ON DELETE CASCADE ON UPDATE CASCADE,
  "userId" integer NOT NULL REFERENCES "User" ON DELETE CASCADE ON UPDATE CASCADE,
  "action" text NOT NULL,
  "steps" jsonb NOT NULL,
  "createdAt" timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP
);
