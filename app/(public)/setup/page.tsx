import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { SetUp, SetupLinkNeeded } from "@/components/identity/sign-in/set-up";
import { t } from "@/lib/messages/translate";
import { isSetupToken, needsSetup } from "@/lib/server/features/identity/accounts/first-administrator";
import { page } from "@/lib/server/http/pages/page";

export const generateMetadata = (): Metadata => ({ title: t("sign-in-page.setUp.title") });

export default page({ public: true }, async ({ url }) => {
  if (!(await needsSetup())) redirect("/login");
  const token = url.searchParams.get("token");
  return token && (await isSetupToken(token)) ? (
    <SetUp token={token} />
  ) : (
    <SetupLinkNeeded hasExpired={token !== null} />
  );
});
