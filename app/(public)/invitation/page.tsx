import type { Metadata } from "next";
import { ChoosePassword } from "@/components/identity/sign-in/by-link";
import { DeadEnd, Heading } from "@/components/identity/sign-in/heading";
import { Notice } from "@/components/ui/notice";
import { describeRefusal } from "@/lib/contracts/account";
import { t } from "@/lib/messages/translate";
import { describeLink } from "@/lib/server/features/identity/accounts/redeem-link";
import { signInOptions } from "@/lib/server/features/identity/credentials/providers";
import { page } from "@/lib/server/http/pages/page";

export const generateMetadata = (): Metadata => ({ title: t("sign-in-page.invitation.title") });

export default page({ public: true }, async ({ url }) => {
  const token = url.searchParams.get("token") ?? "";
  const refusal = url.searchParams.get("error");
  const owner = await describeLink(token);
  if (!owner)
    return (
      <DeadEnd title={t("sign-in-page.invitation.invalidTitle")}>{t("sign-in-page.invitation.invalidText")}</DeadEnd>
    );
  return (
    <>
      <Heading title={t("sign-in-page.welcome")}>
        {t("sign-in-page.invitation.choose", { account: owner.emailAddress ?? "" })}
      </Heading>
      {refusal && <Notice>{describeRefusal(refusal)}</Notice>}
      <ChoosePassword token={token} emailAddress={owner.emailAddress} providers={signInOptions().providers} />
    </>
  );
});
