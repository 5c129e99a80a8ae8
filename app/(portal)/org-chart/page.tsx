import type { Metadata } from "next";
import { OrgChartPage } from "@/components/org-chart/org-chart-page";
import { page } from "@/lib/server/http/pages/page";

export const metadata: Metadata = { title: "Org chart" };

export default page({ view: "/org-chart", action: "read" }, () => <OrgChartPage />);
