import { RecordPage } from "@/components/resource/record-page";
import { t } from "@/lib/messages/translate";
import { nounsOf } from "@/lib/resources/model/resource";
import { page, pageTitle } from "@/lib/server/http/pages/page";

export const generateMetadata = pageTitle((resource) => t("record-page.new", nounsOf(resource)));

export default page({ action: "create" }, ({ access, resource }) => (
  <RecordPage resourceName={resource.name} abilities={access.abilities(resource)} />
));
