import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { ShownOnce } from "@/components/ui/shown-once";
import { api } from "@/lib/client/api";
import { t } from "@/lib/messages/translate";

const bringIntoView = (element: HTMLElement | null): void => element?.scrollIntoView({ block: "nearest" });

/** The server gives them to this session again, after a reload too, until the button is pressed. */
export function RecoveryCodes({ codes, onKept }: { codes: string[]; onKept: () => void }): ReactNode {
  const keeping = useMutation({
    mutationFn: () => api("DELETE", "me/second-factor/recovery-codes"),
    onSuccess: onKept,
  });
  return (
    <>
      <ShownOnce label={t("account-page.recoveryCodes.label")} secret={codes.join("\n")}>
        {t("account-page.recoveryCodes.keep")}
      </ShownOnce>
      {keeping.error && <Notice>{keeping.error.message}</Notice>}
      <Button ref={bringIntoView} variant="primary" aria-busy={keeping.isPending} onClick={() => keeping.mutate()}>
        {t("account-page.recoveryCodes.kept")}
      </Button>
    </>
  );
}
