import { page } from "@/lib/server/pages/page";
import { readRecord } from "@/lib/server/records/read-record";
import { adminRecordPage } from "../admin-record-page";

export { generateMetadata } from "../../../[resource]/[id]/page";

export default page({ action: "read" }, async ({ access, resource, id }) =>
  adminRecordPage(access, resource, await readRecord(access, resource, id)),
);
