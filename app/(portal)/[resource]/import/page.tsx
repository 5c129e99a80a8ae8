import { ImportPage } from "@/components/imports/import-page";
import { page, pageTitle } from "@/lib/server/http/pages/page";

export const generateMetadata = pageTitle((resource) => `Import ${resource.plural.toLowerCase()}`);

export default page({ action: "import" }, ({ access, resource }) => (
  <ImportPage
    resourceName={resource.name}
    abilities={access.abilities(resource)}
    mayAddFields={!!resource.takesCustomFields && access.can("/admin/fields", "create")}
  />
));
