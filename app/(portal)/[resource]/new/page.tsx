import type { ReactNode } from "react";
import { NamesakeWarning } from "@/components/duplicates/namesake-warning";
import { NumberOffer } from "@/components/duplicates/number-offer";
import { RecordPage } from "@/components/resource/record-page";
import { isMergeable } from "@/lib/contracts/duplicates";
import { t } from "@/lib/messages/translate";
import { employees } from "@/lib/resources/declared/employees";
import { importProfiles } from "@/lib/resources/declared/import-profiles";
import { nounsOf } from "@/lib/resources/model/resource";
import { seesEveryNumber } from "@/lib/server/features/duplicates/next-number";
import { page, pageTitle } from "@/lib/server/http/pages/page";
import { profilePage } from "../profile-page";

export const generateMetadata = pageTitle((resource) => t("record-page.new", nounsOf(resource)));

export default page({ action: "create" }, ({ access, resource }) => {
  if (resource.name === importProfiles.name) return profilePage(access, resource);
  const below: Record<string, ReactNode> = {};
  if (isMergeable(resource.name)) below[resource.title.at(-1) ?? ""] = <NamesakeWarning resourceName={resource.name} />;
  if (resource.name === employees.name && seesEveryNumber(access)) below.employeeNumber = <NumberOffer />;
  return <RecordPage resourceName={resource.name} abilities={access.abilities(resource)} below={below} />;
});
