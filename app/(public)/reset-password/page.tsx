import type { Metadata } from "next";
import { ChoosePassword, RequestReset } from "@/components/identity/sign-in/by-link";
import { BackToSignIn, DeadEnd, Heading } from "@/components/identity/sign-in/heading";
import { Notice } from "@/components/ui/notice";
import { describeLink } from "@/lib/server/features/identity/accounts/redeem-link";
import { signInOptions } from "@/lib/server/features/identity/credentials/providers";
import { page } from "@/lib/server/http/pages/page";

export const metadata: Metadata = { title: "Reset your password" };

const WARNINGS = {
  held: "This email has not been confirmed before. The account’s API keys and linked logins stop working until you have given a code from its second factor, in the next step. If you did not add that, ask an administrator to remove it.",
  removed:
    "This email has not been confirmed before, so someone else may have registered it. A new password removes the account’s API keys and linked logins. To keep them, sign in and confirm the email on your account page first.",
};

export default page({ public: true }, async ({ url }) => {
  const token = url.searchParams.get("token");
  if (token === null && !signInOptions().sendsMail) {
    return (
      <DeadEnd title="Reset your password">This Muster sends no mail. Ask an administrator for a reset link.</DeadEnd>
    );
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
      <DeadEnd title="This link is not valid">
        It has expired or has been used.{" "}
        <a className="link" href="/reset-password">
          Ask for a new one
        </a>
        .
      </DeadEnd>
    );
  return (
    <>
      <Heading title="Choose a new password">It is for {owner.emailAddress}.</Heading>
      {owner.claim && owner.claim !== "none" && <Notice tone="warning">{WARNINGS[owner.claim]}</Notice>}
      <ChoosePassword token={token} emailAddress={owner.emailAddress} providers={[]} />
      <BackToSignIn />
    </>
  );
});
