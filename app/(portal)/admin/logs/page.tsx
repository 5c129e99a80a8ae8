import type { Metadata } from "next";
import { LogsPage } from "@/components/logs/logs-page";
import { t } from "@/lib/messages/translate";
import { page } from "@/lib/server/http/pages/page";

export const generateMetadata = (): Metadata => ({ title: t("pages.logs") });

export default page({ view: "/admin/logs", action: "read" }, ({ access }) => (
  <LogsPage mayDownload={access.can("/admin/logs", "export")} />
));
