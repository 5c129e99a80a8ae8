import type { Metadata } from "next";
import { ChoosePassword } from "@/components/identity/sign-in/by-link";
import { DeadEnd, Heading } from "@/components/identity/sign-in/heading";
import { Notice } from "@/components/ui/notice";
import { describeRefusal } from "@/lib/contracts/account";
import { describeLink } from "@/lib/server/features/identity/accounts/redeem-link";
import { signInOptions } from "@/lib/server/features/identity/credentials/providers";
import { page } from "@/lib/server/http/pages/page";

export const metadata: Metadata = { title: "Invitation" };

export default page({ public: true }, async ({ url }) => {
  const token = url.searchParams.get("token") ?? "";
  const refusal = url.searchParams.get("error");
  const owner = await describeLink(token);
  if (!owner)
    return (
      <DeadEnd title="This invitation is not valid">
        It has expired or has been used. Ask an administrator for a new one.
      </DeadEnd>
    );
  return (
    <>
      <Heading title="Welcome to Muster">Choose how you will sign in as {owner.emailAddress}.</Heading>
      {refusal && <Notice>{describeRefusal(refusal)}</Notice>}
      <ChoosePassword token={token} emailAddress={owner.emailAddress} providers={signInOptions().providers} />
    </>
  );
});
