import { headers } from "next/headers";
import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { AccessDenied } from "@/components/identity/sign-in/access-denied";
import { Heading } from "@/components/identity/sign-in/heading";
import { SignIn } from "@/components/identity/sign-in/sign-in";
import { safeReturnPath } from "@/lib/contracts/return-path";
import { t } from "@/lib/messages/translate";
import { actions } from "@/lib/resources/model/view";
import { flattenViews } from "@/lib/resources/views";
import { needsSetup } from "@/lib/server/features/identity/accounts/first-administrator";
import { signInOptions } from "@/lib/server/features/identity/credentials/providers";
import { secondsToSignIn } from "@/lib/server/features/identity/credentials/sessions";
import { page } from "@/lib/server/http/pages/page";
import { currentAccess, firstVisiblePath } from "@/lib/server/http/pages/visitor";

export const generateMetadata = (): Metadata => ({ title: t("sign-in-page.signIn") });

export default page({ public: true }, async ({ url: { searchParams } }) => {
  if (await needsSetup()) redirect("/setup");
  const returnTo = safeReturnPath(searchParams.get("returnTo")) ?? "/";
  const access = await currentAccess();
  const isOverdue = !access && (await secondsToSignIn(await headers())) === 0;
  const refusal = searchParams.get("error") ?? (isOverdue ? "overdue" : null);
  const { providers, mayRegister } = signInOptions();
  const form = <SignIn {...{ returnTo, refusal, providers, mayRegister }} />;
  if (!access || access.awaits || refusal) {
    return (
      <>
        <Heading title={t("sign-in-page.signIn")} />
        {form}
      </>
    );
  }

  const view = flattenViews().find(({ path }) => path === searchParams.get("denied"));
  const action = actions.find((name) => name === searchParams.get("action")) ?? "read";
  const denied = view && !access.can(view.path, action) ? { page: view.name, action } : undefined;
  const home = firstVisiblePath(access);
  if (!denied && home) redirect(returnTo);
  const wayBack = view && access.can(view.path, "read") ? view.path : home;
  return (
    <AccessDenied emailAddress={access.actor.emailAddress} denied={denied} wayBack={wayBack}>
      {form}
    </AccessDenied>
  );
});
