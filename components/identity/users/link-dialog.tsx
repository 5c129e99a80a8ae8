import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";
import { ShownOnce } from "@/components/ui/shown-once";
import { useLocale } from "@/lib/client/locale";
import type { IssuedLink } from "@/lib/contracts/account";
import { t } from "@/lib/messages/translate";

export function LinkDialog({ issued, onClose }: { issued: IssuedLink; onClose: () => void }): ReactNode {
  const { purpose, link, mailError, expiresAt } = issued;
  const until = useLocale().instant(expiresAt);
  return (
    <Dialog
      title={purpose === "invitation" ? t("users-page.link.invitation") : t("users-page.link.reset")}
      onClose={onClose}
    >
      {mailError && <Notice tone="warning">{t("users-page.link.mailFailed", { reason: mailError })}</Notice>}
      {link ? (
        <ShownOnce label={t("users-page.link.label")} secret={link}>
          {t("users-page.link.send", { until })}
        </ShownOnce>
      ) : (
        <p>{t("users-page.link.mailed", { until })}</p>
      )}
      {link && /^(?:localhost|127\.|\[::1])/.test(new URL(link).hostname) && (
        <Notice tone="warning">{t("users-page.link.onlyLocal")}</Notice>
      )}
      <Button variant="primary" className="self-end" onClick={onClose}>
        {t("users-page.link.done")}
      </Button>
    </Dialog>
  );
}
