import type { Metadata } from "next";
import { ChoosePassword, RequestReset } from "@/components/identity/sign-in/by-link";
import { BackToSignIn, DeadEnd, Heading } from "@/components/identity/sign-in/heading";
import { Notice } from "@/components/ui/notice";
import { rich, t } from "@/lib/messages/translate";
import { describeLink } from "@/lib/server/features/identity/accounts/redeem-link";
import { signInOptions } from "@/lib/server/features/identity/credentials/providers";
import { page } from "@/lib/server/http/pages/page";

export const generateMetadata = (): Metadata => ({ title: t("sign-in-page.reset.title") });

export default page({ public: true }, async ({ url }) => {
  const token = url.searchParams.get("token");
  if (token === null && !signInOptions().sendsMail) {
    return <DeadEnd title={t("sign-in-page.reset.title")}>{t("sign-in-page.reset.noMail")}</DeadEnd>;
  }
  if (token === null) {
    return (
      <>
        <RequestReset />
        <BackToSignIn />
      </>
    );
  }
  const owner = await describeLink(token);
  if (!owner)
    return (
      <DeadEnd title={t("sign-in-page.link.invalid")}>
        {rich("sign-in-page.reset.invalid", {
          link: (text) => (
            <a className="link" href="/reset-password">
              {text}
            </a>
          ),
        })}
      </DeadEnd>
    );
  return (
    <>
      <Heading title={t("sign-in-page.reset.chooseTitle")}>
        {t("sign-in-page.reset.chooseText", { account: owner.emailAddress ?? "" })}
      </Heading>
      {owner.claim && owner.claim !== "none" && (
        <Notice tone="warning">{t(`sign-in-page.claimWarnings.${owner.claim}`)}</Notice>
      )}
      <ChoosePassword token={token} emailAddress={owner.emailAddress} providers={[]} />
      <BackToSignIn />
    </>
  );
});
