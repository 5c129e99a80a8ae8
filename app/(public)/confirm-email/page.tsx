import type { Metadata } from "next";
import { ConfirmEmail } from "@/components/identity/sign-in/by-link";
import { DeadEnd, Heading } from "@/components/identity/sign-in/heading";
import { rich, t } from "@/lib/messages/translate";
import { describeLink } from "@/lib/server/features/identity/accounts/redeem-link";
import { page } from "@/lib/server/http/pages/page";

export const generateMetadata = (): Metadata => ({ title: t("sign-in-page.confirmation.title") });

export default page({ public: true }, async ({ url }) => {
  const token = url.searchParams.get("token") ?? "";
  const owner = await describeLink(token, ["confirmation"]);
  if (!owner) return <DeadEnd title={t("sign-in-page.link.invalid")}>{t("sign-in-page.confirmation.invalid")}</DeadEnd>;
  return (
    <>
      <Heading title={t("sign-in-page.confirmation.title")}>
        {t("sign-in-page.confirmation.enterPassword", { account: owner.emailAddress ?? "" })}
      </Heading>
      <ConfirmEmail token={token} emailAddress={owner.emailAddress} />
      <p className="leading-5 text-muted">
        {rich("sign-in-page.confirmation.forgotten", {
          link: (text) => (
            <a className="link" href="/reset-password">
              {text}
            </a>
          ),
        })}
      </p>
    </>
  );
});
