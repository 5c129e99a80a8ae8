import { ImportPage } from "@/components/imports/import-page";
import { t } from "@/lib/messages/translate";
import { importProfiles } from "@/lib/resources/declared/import-profiles";
import { nounsOf } from "@/lib/resources/model/resource";
import { mayAddOptions } from "@/lib/server/features/imports/options/import-options";
import { page, pageTitle } from "@/lib/server/http/pages/page";

export const generateMetadata = pageTitle((resource) => t("grid.list.importTitle", nounsOf(resource)));

export default page({ action: "import" }, ({ access, resource }) => (
  <ImportPage
    resourceName={resource.name}
    abilities={access.abilities(resource)}
    mayAddFields={!!resource.takesCustomFields && access.can("/admin/fields", "create")}
    mayAddOptions={mayAddOptions(access)}
    profileActions={access.abilities(importProfiles).actions}
  />
));
