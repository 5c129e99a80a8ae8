import { RecordPage } from "@/components/resource/record-page";
import { page, pageTitle } from "@/lib/server/http/pages/page";

export const generateMetadata = pageTitle((resource) => `New ${resource.singular.toLowerCase()}`);

export default page({ action: "create" }, ({ access, resource }) => (
  <RecordPage resourceName={resource.name} abilities={access.abilities(resource)} />
));
