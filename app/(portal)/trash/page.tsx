import type { Metadata } from "next";
import { TrashPage } from "@/components/trash/trash-page";
import { t } from "@/lib/messages/translate";
import { page } from "@/lib/server/http/pages/page";
import { actionsByResource } from "@/lib/server/http/pages/visitor";

export const generateMetadata = (): Metadata => ({ title: t("pages.trash") });

export default page({ view: "/trash", action: "read" }, ({ access }) => (
  <TrashPage actions={actionsByResource(access)} mayErase={access.can("/trash", "delete")} />
));
