import type { Metadata } from "next";
import { OrgChartPage } from "@/components/org-chart/org-chart-page";
import { t } from "@/lib/messages/translate";
import { page } from "@/lib/server/http/pages/page";

export const generateMetadata = (): Metadata => ({ title: t("pages.orgChart") });

export default page({ view: "/org-chart", action: "read" }, () => <OrgChartPage />);
