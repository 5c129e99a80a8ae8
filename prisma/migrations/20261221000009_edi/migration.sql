CREATE TABLE "EdiAgreement" (
  "id" serial PRIMARY KEY,
  "name" text COLLATE muster_order NOT NULL,
  "isActive" boolean NOT NULL DEFAULT true,
  "senderQualifier" text COLLATE muster_order NOT NULL,
  "senderId" text COLLATE muster_order NOT NULL,
  "receiverQualifier" text COLLATE muster_order NOT NULL,
  "receiverId" text COLLATE muster_order NOT NULL,
  "map" jsonb,
  "version" integer NOT NULL DEFAULT 1,
  "createdAt" timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedAt" timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "deletedAt" timestamptz(3),
  "searchText" text COLLATE "C" GENERATED ALWAYS AS (
    coalesce(muster_fold("name"), '') || E'\n' || coalesce(muster_fold("senderId"), '') || E'\n' || coalesce(muster_fold("receiverId"), '')
  ) STORED
);
CALL muster_keep_count('"EdiAgreement"');

CREATE TABLE "EdiFile" (
  "id" serial PRIMARY KEY,
  "claim" text,
  "name" text NOT NULL,
  "bytes" bytea NOT NULL,
  "receivedAt" timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP
);
CREATE UNIQUE INDEX "EdiFile_claim_key" ON "EdiFile" ("claim");

CREATE TABLE "EdiMessage" (
  "id" serial PRIMARY KEY,
  "fileId" integer NOT NULL REFERENCES "EdiFile" ON DELETE RESTRICT ON UPDATE CASCADE,
  "interchange" integer NOT NULL,
  "set" integer,
  "status" text NOT NULL,
  "cause" text,
  "error" text,
  "senderQualifier" text,
  "senderId" text,
  "receiverQualifier" text,
  "receiverId" text,
  "controlNumber" text,
  "orderNumber" text,
  "segments" text NOT NULL,
  "xml" text,
  "outFile" text
);
CREATE INDEX "EdiMessage_status_id_idx" ON "EdiMessage" ("status", "id");
CREATE INDEX "EdiMessage_fileId_idx" ON "EdiMessage" ("fileId");
CREATE INDEX "EdiMessage_delivered" ON "EdiMessage" (upper("senderId"), ltrim("controlNumber", '0')) WHERE "status" = 'delivered';

CREATE TABLE "EdiOutgoing" (
  "path" text PRIMARY KEY,
  "content" text NOT NULL,
  "isStaged" boolean NOT NULL DEFAULT false
);

-- The control numbers of Muster's acknowledgments.
CREATE SEQUENCE "EdiControlNumber" MAXVALUE 999999999 CYCLE;
