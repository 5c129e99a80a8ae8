import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { OverviewPage } from "@/components/overview/overview-page";
import { t } from "@/lib/messages/translate";
import { page } from "@/lib/server/http/pages/page";
import { firstVisiblePath } from "@/lib/server/http/pages/visitor";

export const generateMetadata = (): Metadata => ({ title: t("pages.overview") });

/** Signing in leads here, so a user who lacks this View is sent on to one that they have. */
export default page({ signedIn: true }, ({ access }) => {
  if (!access.can("/", "read")) redirect(firstVisiblePath(access) ?? "/login");
  return (
    <OverviewPage
      may={{
        read: access.can("/employees", "read"),
        import: access.can("/employees", "import"),
        add: access.can("/employees", "create"),
        invite: access.can("/admin/users", "create"),
        seeHistory: access.can("/history", "read"),
      }}
    />
  );
});
