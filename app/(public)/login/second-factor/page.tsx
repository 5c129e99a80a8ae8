import { headers } from "next/headers";
import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { SecondFactor } from "@/components/identity/sign-in/second-factor";
import { safeReturnPath } from "@/lib/contracts/return-path";
import { t } from "@/lib/messages/translate";
import { newRecoveryCodes } from "@/lib/server/features/identity/credentials/recovery-codes";
import { secondsToSignIn } from "@/lib/server/features/identity/credentials/sessions";
import { page } from "@/lib/server/http/pages/page";

export const generateMetadata = (): Metadata => ({ title: t("sign-in-page.secondFactor.title") });

export default page({ signingIn: true }, async ({ access, url }) => {
  const returnTo = safeReturnPath(url.searchParams.get("returnTo")) ?? "/";
  const { awaits } = access;
  const newCodes = await newRecoveryCodes(access);
  if (!awaits && !newCodes) redirect(returnTo);
  return <SecondFactor {...{ awaits, newCodes, returnTo }} seconds={(await secondsToSignIn(await headers())) ?? 0} />;
});
