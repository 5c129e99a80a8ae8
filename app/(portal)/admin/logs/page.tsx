import type { Metadata } from "next";
import { LogsPage } from "@/components/logs/logs-page";
import { page } from "@/lib/server/http/pages/page";

export const metadata: Metadata = { title: "Logs" };

export default page({ view: "/admin/logs", action: "read" }, ({ access }) => (
  <LogsPage mayDownload={access.can("/admin/logs", "export")} />
));
