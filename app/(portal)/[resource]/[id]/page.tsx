import { createElement, Fragment, type ReactNode } from "react";
import { EmployeePage } from "@/components/employees/employee-page";
import { RecordPage } from "@/components/resource/record-page";
import { employees } from "@/lib/resources/declared/employees";
import { importProfiles } from "@/lib/resources/declared/import-profiles";
import { countReferrers } from "@/lib/server/core/records/count-referrers";
import { readRecord } from "@/lib/server/core/records/read-record";
import type { EmployeeSection } from "@/lib/server/http/pages/employee-section";
import { page, pageTitle } from "@/lib/server/http/pages/page";
import { profilePage } from "../profile-page";
import { employeeSections } from "./generated/sections";

export const generateMetadata = pageTitle((resource) => resource.singular);

export default page({ action: "read" }, async ({ access, resource, id }) => {
  if (resource.name === importProfiles.name)
    return profilePage(access, resource, await readRecord(access, resource, id));
  const common = {
    abilities: access.abilities(resource),
    record: await readRecord(access, resource, id),
    referrers: await countReferrers(access, resource, id),
  };
  if (resource.name !== employees.name) return <RecordPage key={id} resourceName={resource.name} {...common} />;
  async function sectionsAt(place: EmployeeSection["place"]): Promise<ReactNode> {
    const rendered: ReactNode[] = [];
    for (const section of employeeSections)
      if (section.place === place) rendered.push(await section.render(access, id));
    return createElement(Fragment, null, ...rendered);
  }
  return <EmployeePage key={id} {...common} above={await sectionsAt("above")} below={await sectionsAt("below")} />;
});
