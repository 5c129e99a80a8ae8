CREATE TABLE "CalendarAccount" (
  "id" serial PRIMARY KEY,
  "name" text NOT NULL,
  "url" text NOT NULL,
  "username" text,
  "sealedSecret" text NOT NULL,
  "homeUrl" text NOT NULL,
  "nextSyncAt" timestamptz(3) DEFAULT CURRENT_TIMESTAMP,
  "failures" integer NOT NULL DEFAULT 0,
  "lastSuccessAt" timestamptz(3),
  "lastError" text
);

CREATE TABLE "Calendar" (
  "id" serial PRIMARY KEY,
  "accountId" integer REFERENCES "CalendarAccount" ON DELETE CASCADE ON UPDATE CASCADE,
  "url" text,
  "name" text NOT NULL,
  "isSynced" boolean NOT NULL DEFAULT false,
  "isReadOnly" boolean NOT NULL DEFAULT false,
  "syncToken" text,
  "ctag" text
);
CREATE UNIQUE INDEX "Calendar_accountId_url_key" ON "Calendar" ("accountId", "url");
CREATE UNIQUE INDEX "Calendar_own_name" ON "Calendar" ("name") WHERE "accountId" IS NULL;

CREATE TABLE "CalendarEvent" (
  "id" serial PRIMARY KEY,
  "calendarId" integer NOT NULL REFERENCES "Calendar" ON DELETE CASCADE ON UPDATE CASCADE,
  "path" text NOT NULL,
  "etag" text,
  "ics" text NOT NULL,
  "version" integer NOT NULL DEFAULT 1,
  "firstAt" double precision,
  "lastAt" double precision,
  "people" text[],
  "fault" text
);
CREATE UNIQUE INDEX "CalendarEvent_calendarId_path_key" ON "CalendarEvent" ("calendarId", "path");
CREATE INDEX "CalendarEvent_lastAt_firstAt_idx" ON "CalendarEvent" ("lastAt", "firstAt");
