import { AgreementPage } from "@/components/edi/agreement-page";
import { page } from "@/lib/server/http/pages/page";

export { generateMetadata } from "../../../[resource]/new/page";

export default page({ action: "create" }, ({ access, resource }) => (
  <AgreementPage abilities={access.abilities(resource)} />
));
