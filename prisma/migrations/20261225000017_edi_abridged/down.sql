ALTER TABLE "EdiMessage" DROP COLUMN "isAbridged";
