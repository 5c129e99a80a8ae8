import type { Metadata } from "next";
import { MessagesPage } from "@/components/edi/messages-page";
import { t } from "@/lib/messages/translate";
import { EDI_VIEW, ediAgreements } from "@/lib/resources/declared/edi";
import { page } from "@/lib/server/http/pages/page";

export const generateMetadata = (): Metadata => ({ title: t("edi-agreements.view") });

export default page({ view: EDI_VIEW, action: "read" }, ({ access }) => (
  <MessagesPage actions={access.abilities(ediAgreements).actions} />
));
