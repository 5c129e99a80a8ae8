import { TeamSection } from "@/components/org-chart/team-section";
import { SHOWN_REPORTS } from "@/lib/contracts/org-chart";
import { listReports, readChain } from "@/lib/server/features/org-chart/org-chart";
import type { EmployeeSection } from "@/lib/server/http/pages/employee-section";
import { mayOpen } from "@/lib/server/http/pages/visitor";

export default {
  place: "above",
  async render(access, id) {
    const reports = await listReports(access, { managerId: id, page: 1, pageSize: SHOWN_REPORTS });
    const team = { chain: await readChain(access, id), reports };
    return <TeamSection {...{ id, team }} hasChart={mayOpen(access, "/org-chart")} />;
  },
} satisfies EmployeeSection;
