DROP TABLE "JobPart", "Job";
DROP INDEX "Employee_trash", "Employee_trash_number", "Employee_trash_email", "Person_trash", "Person_trash_email",
  "Department_trash_name", "Change_photo", "ChangeSet_undoesId_order";
ALTER TABLE "ChangeSet" DROP "resources";
