import { redirect } from "next/navigation";
import { page } from "@/lib/server/http/pages/page";
import { firstVisiblePath } from "@/lib/server/http/pages/visitor";

export default page({ signedIn: true }, ({ access }) => redirect(firstVisiblePath(access, "/admin") ?? "/admin/users"));
