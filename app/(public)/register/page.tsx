import type { Metadata } from "next";
import { BackToSignIn, DeadEnd } from "@/components/identity/sign-in/heading";
import { Register } from "@/components/identity/sign-in/register";
import { t } from "@/lib/messages/translate";
import { signInOptions } from "@/lib/server/features/identity/credentials/providers";
import { page } from "@/lib/server/http/pages/page";

export const generateMetadata = (): Metadata => ({ title: t("sign-in-page.register.title") });

export default page({ public: true }, () => {
  const { mayRegister, sendsMail } = signInOptions();
  if (!mayRegister)
    return <DeadEnd title={t("sign-in-page.register.offTitle")}>{t("sign-in-page.register.offText")}</DeadEnd>;
  return (
    <>
      <Register sendsMail={sendsMail} />
      <BackToSignIn />
    </>
  );
});
