import { RecordPage } from "@/components/resource/record-page";
import { page } from "@/lib/server/http/pages/page";
import { pageTitle } from "@/lib/server/http/pages/page-title";

export const generateMetadata = pageTitle((resource) => `New ${resource.singular.toLowerCase()}`);

export default page({ action: "create" }, ({ access, resource }) => (
  <RecordPage resourceName={resource.name} abilities={access.abilities(resource)} />
));
