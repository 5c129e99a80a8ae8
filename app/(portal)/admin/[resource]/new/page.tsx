import { page } from "@/lib/server/http/pages/page";
import { adminRecordPage } from "../admin-record-page";

export { generateMetadata } from "../../../[resource]/new/page";

export default page({ action: "create" }, ({ access, resource }) => adminRecordPage(access, resource));
