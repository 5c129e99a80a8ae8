import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";
import { ShownOnce } from "@/components/ui/shown-once";
import { useLocale } from "@/lib/client/locale";
import type { IssuedLink } from "@/lib/contracts/account";

export function LinkDialog({ issued, onClose }: { issued: IssuedLink; onClose: () => void }): ReactNode {
  const { purpose, link, mailError, expiresAt } = issued;
  const validity = `It works once, until ${useLocale().instant(expiresAt)}.`;
  return (
    <Dialog title={purpose === "invitation" ? "Invitation" : "Password reset"} onClose={onClose}>
      {mailError && <Notice tone="warning">The mail could not be sent: {mailError}</Notice>}
      {link ? (
        <ShownOnce label="Link" secret={link}>
          Send the user this link. {validity}
        </ShownOnce>
      ) : (
        <p>The link has been mailed. {validity}</p>
      )}
      {link && /^(?:localhost|127\.|\[::1])/.test(new URL(link).hostname) && (
        <Notice tone="warning">
          This address works only on the computer that runs Muster. For colleagues elsewhere, start Muster with --host
          and set AUTH_URL.
        </Notice>
      )}
      <Button variant="primary" className="self-end" onClick={onClose}>
        Done
      </Button>
    </Dialog>
  );
}
