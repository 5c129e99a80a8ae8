import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { api } from "@/lib/client/api";
import { t } from "@/lib/messages/translate";

export function UnconfirmedEmail({ sendsMail }: { sendsMail: boolean }): ReactNode {
  const { mutate, isPending } = useMutation({
    mutationFn: () => api("POST", "me/confirmation"),
    onSuccess: () => toast(t("account-page.email.mailed")),
    onError: ({ message }) => toast.error(message),
  });
  const send = (
    <Button aria-busy={isPending} onClick={() => isPending || mutate()}>
      {t("account-page.email.mailLink")}
    </Button>
  );
  return (
    <Notice tone="warning" actions={sendsMail && send}>
      {t("account-page.email.unconfirmed")}{" "}
      {sendsMail ? t("account-page.email.byLink") : t("account-page.email.byAdministrator")}
    </Notice>
  );
}
