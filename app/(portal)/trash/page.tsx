import type { Metadata } from "next";
import { TrashPage } from "@/components/trash/trash-page";
import { page } from "@/lib/server/http/pages/page";
import { actionsByResource } from "@/lib/server/http/pages/visitor";

export const metadata: Metadata = { title: "Trash" };

export default page({ view: "/trash", action: "read" }, ({ access }) => (
  <TrashPage actions={actionsByResource(access)} mayErase={access.can("/trash", "delete")} />
));
