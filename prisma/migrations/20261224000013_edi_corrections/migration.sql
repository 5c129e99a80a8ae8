ALTER TABLE "EdiMessage"
  ADD "closedAs" text,
  ADD "relatedId" integer,
  ADD "correctionId" integer,
  ADD "orderKeys" text[],
  ADD "fingerprint" text;

-- ISA15, W0501 and W0502, as `orderKey` joins them. A fingerprint needs the parser, and is added when it is first wanted.
UPDATE "EdiMessage" SET "orderKeys" = ARRAY[
  split_part("segments", substr("segments", 4, 1), 16) || ' '
    || coalesce(substring("segments" FROM '\nW05. *([A-Za-z0-9]{0,2})'), '') || ' ' || "orderNumber"
] WHERE "orderNumber" IS NOT NULL;

CREATE INDEX "EdiMessage_open" ON "EdiMessage" ("id") WHERE "status" = 'suspended' AND "closedAs" IS NULL;
CREATE INDEX "EdiMessage_order_key" ON "EdiMessage" (("orderKeys"[1]), "fileId") WHERE "status" = 'delivered';
CREATE INDEX "EdiMessage_order_number" ON "EdiMessage" ("orderNumber", "id") WHERE "orderNumber" IS NOT NULL;
CREATE INDEX "EdiMessage_fingerprint" ON "EdiMessage" ("fingerprint") WHERE "fingerprint" IS NOT NULL;

UPDATE "EdiMessage" m SET "closedAs" = 'replaced', "relatedId" = found."laterId"
FROM (
  SELECT s."id", min(d."id") AS "laterId" FROM "EdiMessage" s JOIN "EdiMessage" d
    ON d."status" = 'delivered' AND d."orderKeys"[1] = s."orderKeys"[1] AND d."fileId" > s."fileId"
    AND (upper(d."senderQualifier"), upper(d."senderId"), upper(d."receiverQualifier"), upper(d."receiverId"))
      = (upper(s."senderQualifier"), upper(s."senderId"), upper(s."receiverQualifier"), upper(s."receiverId"))
  WHERE s."status" = 'suspended' GROUP BY s."id"
) AS found WHERE found."id" = m."id";

CREATE TABLE "EdiAction" (
  "id" serial PRIMARY KEY,
  "messageId" integer NOT NULL REFERENCES "EdiMessage" ON DELETE RESTRICT ON UPDATE CASCADE,
  "kind" text NOT NULL,
  "reason" text,
  "before" text,
  "after" text,
  "isOneOrder" boolean NOT NULL DEFAULT false,
  "actorId" integer,
  "actorName" text NOT NULL,
  "createdAt" timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP
);
CREATE INDEX "EdiAction_messageId_idx" ON "EdiAction" ("messageId");
