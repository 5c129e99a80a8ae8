CREATE TABLE "ImportProfile" (
  "id" serial PRIMARY KEY,
  "name" text COLLATE muster_order NOT NULL,
  "resource" text COLLATE muster_order NOT NULL,
  "mapping" jsonb NOT NULL DEFAULT '{}',
  "options" jsonb NOT NULL DEFAULT '{}',
  "headers" jsonb NOT NULL DEFAULT '[]',
  "version" integer NOT NULL DEFAULT 1,
  "createdAt" timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedAt" timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "deletedAt" timestamptz(3),
  "searchText" text COLLATE "C" GENERATED ALWAYS AS (coalesce(muster_fold("name"), '')) STORED
);
CREATE UNIQUE INDEX "ImportProfile_name_key" ON "ImportProfile" (muster_caseless("name") COLLATE "C") WHERE "deletedAt" IS NULL;
CREATE INDEX "ImportProfile_name_order" ON "ImportProfile" ("name", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "ImportProfile_resource_order" ON "ImportProfile" ("resource", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "ImportProfile_createdAt_order" ON "ImportProfile" ("createdAt", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "ImportProfile_updatedAt_order" ON "ImportProfile" ("updatedAt", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "ImportProfile_search" ON "ImportProfile" USING gin ("searchText" gin_trgm_ops) WHERE "deletedAt" IS NULL;
CREATE INDEX "ImportProfile_trash" ON "ImportProfile" ("deletedAt", "id") WHERE "deletedAt" IS NOT NULL;
CALL muster_keep_count('"ImportProfile"');
