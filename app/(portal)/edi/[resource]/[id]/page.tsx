import { AgreementPage } from "@/components/edi/agreement-page";
import { readRecord } from "@/lib/server/core/records/read-record";
import { page } from "@/lib/server/http/pages/page";

export { generateMetadata } from "../../../[resource]/[id]/page";

export default page({ action: "read" }, async ({ access, resource, id }) => (
  <AgreementPage key={id} abilities={access.abilities(resource)} record={await readRecord(access, resource, id)} />
));
