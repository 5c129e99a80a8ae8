-- Every resource gets the indexes that employees and persons have: one for each order, and one for the search.

CREATE INDEX "Department_description_order" ON "Department" (left("description", 100), "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "Department_createdAt_order" ON "Department" ("createdAt", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "Department_updatedAt_order" ON "Department" ("updatedAt", "id") WHERE "deletedAt" IS NULL;

CREATE INDEX "User_name_order" ON "User" ("name", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "User_emailAddress_order" ON "User" ("emailAddress", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "User_isActive_order" ON "User" ("isActive", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "User_employeeName_order" ON "User" ("employeeName", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "User_birthDate_order" ON "User" ("birthDate", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "User_createdAt_order" ON "User" ("createdAt", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "User_updatedAt_order" ON "User" ("updatedAt", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "User_search" ON "User" USING gin ("searchText" gin_trgm_ops) WHERE "deletedAt" IS NULL;

CREATE INDEX "Role_name_order" ON "Role" ("name", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "Role_description_order" ON "Role" ("description", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "Role_isActive_order" ON "Role" ("isActive", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "Role_requiresSecondFactor_order" ON "Role" ("requiresSecondFactor", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "Role_createdAt_order" ON "Role" ("createdAt", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "Role_updatedAt_order" ON "Role" ("updatedAt", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "Role_search" ON "Role" USING gin ("searchText" gin_trgm_ops) WHERE "deletedAt" IS NULL;

CREATE INDEX "View_viewName_order" ON "View" ("viewName", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "View_viewQualifiedName_order" ON "View" ("viewQualifiedName", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "View_viewParentId_order" ON "View" ("viewParentId", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "View_viewParentName_order" ON "View" ("viewParentName", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "View_createdAt_order" ON "View" ("createdAt", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "View_updatedAt_order" ON "View" ("updatedAt", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "View_search" ON "View" USING gin ("searchText" gin_trgm_ops) WHERE "deletedAt" IS NULL;

CREATE INDEX "CustomField_label_order" ON "CustomField" ("label", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "CustomField_name_order" ON "CustomField" ("name", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "CustomField_resource_order" ON "CustomField" ("resource", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "CustomField_type_order" ON "CustomField" ("type", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "CustomField_required_order" ON "CustomField" ("required", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "CustomField_createdAt_order" ON "CustomField" ("createdAt", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "CustomField_updatedAt_order" ON "CustomField" ("updatedAt", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "CustomField_search" ON "CustomField" USING gin ("searchText" gin_trgm_ops) WHERE "deletedAt" IS NULL;

CREATE INDEX "EdiAgreement_name_order" ON "EdiAgreement" ("name", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "EdiAgreement_isActive_order" ON "EdiAgreement" ("isActive", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "EdiAgreement_senderQualifier_order" ON "EdiAgreement" ("senderQualifier", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "EdiAgreement_senderId_order" ON "EdiAgreement" ("senderId", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "EdiAgreement_receiverQualifier_order" ON "EdiAgreement" ("receiverQualifier", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "EdiAgreement_receiverId_order" ON "EdiAgreement" ("receiverId", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "EdiAgreement_createdAt_order" ON "EdiAgreement" ("createdAt", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "EdiAgreement_updatedAt_order" ON "EdiAgreement" ("updatedAt", "id") WHERE "deletedAt" IS NULL;
CREATE INDEX "EdiAgreement_search" ON "EdiAgreement" USING gin ("searchText" gin_trgm_ops) WHERE "deletedAt" IS NULL;
