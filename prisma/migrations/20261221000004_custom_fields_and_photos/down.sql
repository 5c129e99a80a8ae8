DROP FUNCTION muster_number, muster_date, muster_boolean;
DROP TABLE "CustomField", "Photo", "Installation";
DELETE FROM "RecordCount" WHERE "model" = 'CustomField';
DELETE FROM "Change" WHERE "resource" = 'custom-fields';
ALTER TABLE "Employee" DROP "photo", DROP "custom";
ALTER TABLE "Person" DROP "photo", DROP "custom";
ALTER TABLE "User" DROP "photo";
