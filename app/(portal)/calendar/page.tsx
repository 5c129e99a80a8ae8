import type { Metadata } from "next";
import { CalendarPage } from "@/components/calendar/calendar-page";
import { CALENDAR_VIEW } from "@/lib/contracts/calendar";
import { t } from "@/lib/messages/translate";
import { employees } from "@/lib/resources/declared/employees";
import { actions } from "@/lib/resources/model/view";
import { page } from "@/lib/server/http/pages/page";

export const generateMetadata = (): Metadata => ({ title: t("pages.calendar") });

export default page({ view: CALENDAR_VIEW, action: "read" }, ({ access }) => {
  const { read } = access.abilities(access.resourceNamed(employees.name)).fields;
  return (
    <CalendarPage
      actions={actions.filter((action) => access.can(CALENDAR_VIEW, action))}
      hasLayer={{ birthdays: read.includes("birthDate"), anniversaries: read.includes("hireDate") }}
    />
  );
});
