DROP TABLE "ImportProfile";
DELETE FROM "RecordCount" WHERE "model" = 'ImportProfile';
DELETE FROM "Change" WHERE "resource" = 'import-profiles';
UPDATE "ChangeSet" SET "resources" = array_remove("resources", 'import-profiles') WHERE 'import-profiles' = ANY("resources");
