import type { Metadata } from "next";
import { ConfirmEmail } from "@/components/identity/sign-in/by-link";
import { DeadEnd, Heading } from "@/components/identity/sign-in/heading";
import { describeLink } from "@/lib/server/features/identity/accounts/redeem-link";
import { page } from "@/lib/server/http/pages/page";

export const metadata: Metadata = { title: "Confirm your email" };

export default page({ public: true }, async ({ url }) => {
  const token = url.searchParams.get("token") ?? "";
  const owner = await describeLink(token, ["confirmation"]);
  if (!owner)
    return (
      <DeadEnd title="This link is not valid">
        It has expired or has been used. If your email is not confirmed yet, your account page offers a new one.
      </DeadEnd>
    );
  return (
    <>
      <Heading title="Confirm your email">Enter the password that you chose for {owner.emailAddress}.</Heading>
      <ConfirmEmail token={token} emailAddress={owner.emailAddress} />
      <p className="leading-5 text-muted">
        If you have forgotten it, or someone else registered your address,{" "}
        <a className="link" href="/reset-password">
          reset the password
        </a>
        .
      </p>
    </>
  );
});
