import type { Metadata } from "next";
import { BackToSignIn, DeadEnd } from "@/components/identity/sign-in/heading";
import { Register } from "@/components/identity/sign-in/register";
import { signInOptions } from "@/lib/server/features/identity/credentials/providers";
import { page } from "@/lib/server/http/pages/page";

export const metadata: Metadata = { title: "Create an account" };

export default page({ public: true }, () => {
  const { mayRegister, sendsMail } = signInOptions();
  if (!mayRegister)
    return <DeadEnd title="Registration is switched off">Ask an administrator for an invitation.</DeadEnd>;
  return (
    <>
      <Register sendsMail={sendsMail} />
      <BackToSignIn />
    </>
  );
});
