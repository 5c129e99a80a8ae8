import type { Metadata } from "next";
import { AccountPage } from "@/components/identity/account/account-page";
import { t } from "@/lib/messages/translate";
import { userIdOf } from "@/lib/server/core/access/access";
import { readProfile } from "@/lib/server/features/identity/accounts/own-account";
import { readCredentials } from "@/lib/server/features/identity/accounts/read-credentials";
import { configuredProviders, signInOptions } from "@/lib/server/features/identity/credentials/providers";
import { page } from "@/lib/server/http/pages/page";

export const generateMetadata = (): Metadata => ({ title: t("account-page.title") });

export default page({ signedIn: true }, async ({ access, url }) => (
  <AccountPage
    userId={userIdOf(access)}
    emailAddress={access.actor.emailAddress}
    profile={await readProfile(access)}
    credentials={await readCredentials(access, userIdOf(access))}
    providers={configuredProviders()}
    sendsMail={signInOptions().sendsMail}
    isJustConfirmed={url.searchParams.has("confirmed")}
    refusal={url.searchParams.get("error")}
  />
));
