UPDATE "Change" SET "before" = "before" - '{fhir,fhirRole}'::text[], "after" = "after" - '{fhir,fhirRole}'::text[]
  WHERE "after" ?| '{fhir,fhirRole}';
ALTER TABLE "Employee" DROP "fhir", DROP "fhirRole";
ALTER TABLE "Person" DROP "fhir";
ALTER TABLE "Department" DROP "fhir";
