-- Two records that look alike, and of which someone has said that they are not the same.
CREATE TABLE "DistinctPair" (
  "resource" text COLLATE "C" NOT NULL,
  "lowId" integer NOT NULL,
  "highId" integer NOT NULL,
  PRIMARY KEY ("resource", "lowId", "highId"),
  CHECK ("lowId" < "highId")
);
