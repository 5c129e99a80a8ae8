import { EmployeeEvents } from "@/components/calendar/employee-events";
import { RecordPage } from "@/components/resource/record-page";
import { CALENDAR_VIEW } from "@/lib/resources/calendar";
import { employees } from "@/lib/resources/employees";
import { page } from "@/lib/server/pages/page";
import { pageTitle } from "@/lib/server/pages/page-title";
import { readRecord } from "@/lib/server/records/read-record";

export const generateMetadata = pageTitle((resource) => resource.singular);

export default page({ action: "read" }, async ({ access, resource, id }) => {
  const record = await readRecord(access, resource, id);
  return (
    <RecordPage key={id} resourceName={resource.name} abilities={access.abilities(resource)} record={record}>
      {resource.name === employees.name && access.can(CALENDAR_VIEW, "read") && <EmployeeEvents id={id} />}
    </RecordPage>
  );
});
