import { AgreementPage } from "@/components/edi/agreement-page";
import { page } from "@/lib/server/pages/page";
import { readRecord } from "@/lib/server/records/read-record";

export { generateMetadata } from "../../../[resource]/[id]/page";

export default page({ action: "read" }, async ({ access, resource, id }) => (
  <AgreementPage key={id} abilities={access.abilities(resource)} record={await readRecord(access, resource, id)} />
));
