import { DuplicatesPage } from "@/components/duplicates/duplicates-page";
import { t } from "@/lib/messages/translate";
import { nounsOf } from "@/lib/resources/model/resource";
import { requireMergeable } from "@/lib/server/features/duplicates/mergeable";
import { page, pageTitle } from "@/lib/server/http/pages/page";

export const generateMetadata = pageTitle((resource) => t("duplicates.titleOf", nounsOf(resource)));

export default page({ action: "read" }, ({ access, resource }) => (
  <DuplicatesPage resourceName={requireMergeable(resource)} abilities={access.abilities(resource)} />
));
