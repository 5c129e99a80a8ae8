import type { Metadata } from "next";
import { HistoryPage } from "@/components/history/history-page";
import { t } from "@/lib/messages/translate";
import { page } from "@/lib/server/http/pages/page";
import { actionsByResource } from "@/lib/server/http/pages/visitor";

export const generateMetadata = (): Metadata => ({ title: t("pages.history") });

export default page({ view: "/history", action: "read" }, ({ access }) => (
  <HistoryPage actions={actionsByResource(access)} />
));
