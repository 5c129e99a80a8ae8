import { readRecord } from "@/lib/server/core/records/read-record";
import { page } from "@/lib/server/http/pages/page";
import { adminRecordPage } from "../admin-record-page";

export { generateMetadata } from "../../../[resource]/[id]/page";

export default page({ action: "read" }, async ({ access, resource, id }) =>
  adminRecordPage(access, resource, await readRecord(access, resource, id)),
);
