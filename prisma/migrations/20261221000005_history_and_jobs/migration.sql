ALTER TABLE "ChangeSet" ADD "resources" text[];
UPDATE "ChangeSet" s SET "resources" = ARRAY(SELECT DISTINCT "resource" FROM "Change" WHERE "changeSetId" = s."id");
CREATE INDEX "ChangeSet_undoesId_order" ON "ChangeSet" ("undoesId") WHERE "undoesId" IS NOT NULL;

-- Every photo that a record has or had is in some change's "after". Erasing asks whether another still needs it.
CREATE INDEX "Change_photo" ON "Change" (("after" ->> 'photo')) WHERE "after" ->> 'photo' IS NOT NULL;

-- These hold only the rows in the trash, so they cost a live record nothing.
CREATE INDEX "Employee_trash" ON "Employee" ("deletedAt", "id") WHERE "deletedAt" IS NOT NULL;
CREATE INDEX "Employee_trash_number" ON "Employee" ("employeeNumber" COLLATE "C") WHERE "deletedAt" IS NOT NULL;
CREATE INDEX "Employee_trash_email" ON "Employee" (muster_caseless("emailAddress") COLLATE "C") WHERE "deletedAt" IS NOT NULL;
CREATE INDEX "Person_trash" ON "Person" ("deletedAt", "id") WHERE "deletedAt" IS NOT NULL;
CREATE INDEX "Person_trash_email" ON "Person" (muster_caseless("emailAddress") COLLATE "C") WHERE "deletedAt" IS NOT NULL;
CREATE INDEX "Department_trash_name" ON "Department" (muster_caseless("name") COLLATE "C") WHERE "deletedAt" IS NOT NULL;

CREATE TABLE "Job" (
  "id" serial PRIMARY KEY,
  "kind" text NOT NULL,
  "userId" integer REFERENCES "User" ON DELETE CASCADE ON UPDATE CASCADE,
  "payload" json NOT NULL,
  "status" text NOT NULL DEFAULT 'queued',
  "attempts" integer NOT NULL DEFAULT 0,
  "progress" json,
  "outcome" json,
  "createdAt" timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP
);

CREATE TABLE "JobPart" (
  "jobId" integer NOT NULL REFERENCES "Job" ON DELETE CASCADE ON UPDATE CASCADE,
  "number" integer NOT NULL,
  "bytes" bytea NOT NULL,
  PRIMARY KEY ("jobId", "number")
);
ALTER TABLE "JobPart" ALTER "bytes" SET STORAGE EXTERNAL;
