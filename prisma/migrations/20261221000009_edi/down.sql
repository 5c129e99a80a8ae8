DROP SEQUENCE "EdiControlNumber";
DROP TABLE "EdiOutgoing", "EdiMessage", "EdiFile", "EdiAgreement";
DELETE FROM "RecordCount" WHERE "model" = 'EdiAgreement';
DELETE FROM "Change" WHERE "resource" = 'edi-agreements';
UPDATE "ChangeSet" SET "resources" = array_remove("resources", 'edi-agreements') WHERE 'edi-agreements' = ANY("resources");
