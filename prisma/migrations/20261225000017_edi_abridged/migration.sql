ALTER TABLE "EdiMessage" ADD COLUMN "isAbridged" boolean;

-- Until now only the error said so, and always in these words.
UPDATE "EdiMessage" SET "isAbridged" = true
WHERE status = 'suspended' AND strpos(error, 'The order has more than the limit of 200,000 segments or 10 MB.') > 0;
