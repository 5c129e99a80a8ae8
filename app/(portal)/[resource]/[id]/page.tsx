import { EmployeePage } from "@/components/employees/employee-page";
import { RecordPage } from "@/components/resource/record-page";
import { CALENDAR_VIEW } from "@/lib/contracts/calendar";
import { SHOWN_REPORTS } from "@/lib/contracts/overview";
import { employees } from "@/lib/resources/declared/employees";
import { countReferrers } from "@/lib/server/core/records/count-referrers";
import { readRecord } from "@/lib/server/core/records/read-record";
import { listReports, readChain } from "@/lib/server/features/org-chart/org-chart";
import { page, pageTitle } from "@/lib/server/http/pages/page";

export const generateMetadata = pageTitle((resource) => resource.singular);

export default page({ action: "read" }, async ({ access, resource, id }) => {
  const common = {
    abilities: access.abilities(resource),
    record: await readRecord(access, resource, id),
    referrers: await countReferrers(access, resource, id),
  };
  if (resource.name !== employees.name) return <RecordPage key={id} resourceName={resource.name} {...common} />;
  const reports = await listReports(access, { managerId: id, page: 1, pageSize: SHOWN_REPORTS });
  return (
    <EmployeePage
      key={id}
      {...common}
      team={{ chain: await readChain(access, id), reports }}
      hasCalendar={access.can(CALENDAR_VIEW, "read")}
      hasChart={access.can("/org-chart", "read")}
    />
  );
});
