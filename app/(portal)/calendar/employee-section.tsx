import { EmployeeEvents } from "@/components/calendar/employee-events";
import { CALENDAR_VIEW } from "@/lib/contracts/calendar";
import type { EmployeeSection } from "@/lib/server/http/pages/employee-section";
import { mayOpen } from "@/lib/server/http/pages/visitor";

export default {
  place: "below",
  render: (access, id) => mayOpen(access, CALENDAR_VIEW) && <EmployeeEvents id={id} />,
} satisfies EmployeeSection;
