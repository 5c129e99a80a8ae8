import type { Metadata } from "next";
import { HistoryPage } from "@/components/history/history-page";
import { page } from "@/lib/server/http/pages/page";
import { actionsByResource } from "@/lib/server/http/pages/visitor";

export const metadata: Metadata = { title: "History" };

export default page({ view: "/history", action: "read" }, ({ access }) => (
  <HistoryPage actions={actionsByResource(access)} />
));
