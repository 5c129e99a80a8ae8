ALTER TABLE "CustomField"
  ADD "section" text COLLATE muster_order,
  ADD "isSearched" boolean NOT NULL DEFAULT false,
  ADD "min" double precision,
  ADD "max" double precision,
  ADD "unitField" text COLLATE muster_order;

CREATE INDEX "CustomField_section_order" ON "CustomField" ("section", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "CustomField_isSearched_order" ON "CustomField" ("isSearched", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "CustomField_min_order" ON "CustomField" ("min", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "CustomField_max_order" ON "CustomField" ("max", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "CustomField_unitField_order" ON "CustomField" ("unitField", "id") WHERE "deletedAt" IS NULL;
