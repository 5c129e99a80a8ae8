DROP TABLE "EdiAction";
DROP INDEX "EdiMessage_order_number";
ALTER TABLE "EdiMessage" DROP "closedAs", DROP "relatedId", DROP "correctionId", DROP "orderKeys", DROP "fingerprint";
