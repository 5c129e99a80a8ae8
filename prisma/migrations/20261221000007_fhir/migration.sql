-- What a FHIR client last sent for a record. Its member "text" joins the values that a FHIR search looks for in it.
ALTER TABLE "Employee" ADD "fhir" jsonb, ADD "fhirRole" jsonb;
ALTER TABLE "Person" ADD "fhir" jsonb;
ALTER TABLE "Department" ADD "fhir" jsonb;

-- These hold only the rows that came through FHIR, so they cost the others nothing.
CREATE INDEX "Employee_fhir_search" ON "Employee" USING gin ((muster_fold("fhir" ->> 'text') COLLATE "C") gin_trgm_ops)
  WHERE "deletedAt" IS NULL AND "fhir" IS NOT NULL;
CREATE INDEX "Employee_fhirRole_search" ON "Employee" USING gin ((muster_fold("fhirRole" ->> 'text') COLLATE "C") gin_trgm_ops)
  WHERE "deletedAt" IS NULL AND "fhirRole" IS NOT NULL;
CREATE INDEX "Person_fhir_search" ON "Person" USING gin ((muster_fold("fhir" ->> 'text') COLLATE "C") gin_trgm_ops)
  WHERE "deletedAt" IS NULL AND "fhir" IS NOT NULL;
CREATE INDEX "Employee_fhirRole_deleted" ON "Employee" ("id") WHERE "fhirRole" ? 'isDeleted';
