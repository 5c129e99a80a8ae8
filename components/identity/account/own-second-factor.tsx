import { useState, type ReactNode } from "react";
import { ShortForm } from "@/components/form/short-form";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Item, Section } from "@/components/ui/section";
import { api } from "@/lib/client/api";
import { codeFields } from "@/lib/contracts/account-fields";
import { t } from "@/lib/messages/translate";
import { AddSecondFactor } from "./add-second-factor";
import { RecoveryCodes } from "./recovery-codes";
import type { Account } from "./use-credentials";

export function OwnSecondFactor({
  credentials: { recoveryCodesLeft, newRecoveryCodes, needsSecondFactor },
  refresh,
}: Account): ReactNode {
  const [step, setStep] = useState<"add" | "renew" | "remove">();
  function close(): void {
    setStep(undefined);
    refresh();
  }
  return (
    <Section title={t("account-page.secondFactor.title")}>
      {recoveryCodesLeft === null ? (
        <Item title={t("account-page.secondFactor.off")} detail={t("account-page.secondFactor.benefit")}>
          <Button onClick={() => setStep("add")}>{t("account-page.secondFactor.addApp")}</Button>
        </Item>
      ) : (
        <Item
          title={t("account-page.secondFactor.on")}
          detail={t(
            needsSecondFactor ? "account-page.recoveryCodes.leftAndNeeded" : "account-page.recoveryCodes.left",
            { count: recoveryCodesLeft },
          )}
        >
          <Button onClick={() => setStep("renew")}>{t("account-page.recoveryCodes.renew")}</Button>
          {!needsSecondFactor && (
            <Button onClick={() => setStep("remove")}>{t("account-page.secondFactor.remove")}</Button>
          )}
        </Item>
      )}
      {newRecoveryCodes && <RecoveryCodes key={newRecoveryCodes[0]} codes={newRecoveryCodes} onKept={refresh} />}
      {step === "add" && (
        <Dialog title={t("account-page.secondFactor.addTitle")} onClose={close}>
          <AddSecondFactor onAdded={close} />
        </Dialog>
      )}
      {step === "renew" && (
        <Dialog title={t("account-page.recoveryCodes.renew")} onClose={close}>
          <p className="leading-5">{t("account-page.recoveryCodes.renewHelp")}</p>
          <ShortForm
            fields={codeFields}
            action={t("account-page.recoveryCodes.renewAction")}
            submit={(body) => api("POST", "me/second-factor/recovery-codes", { body }).then(close)}
          />
        </Dialog>
      )}
      {step === "remove" && (
        <Dialog title={t("account-page.secondFactor.removeTitle")} onClose={close}>
          <p>{t("account-page.secondFactor.removeHelp")}</p>
          <ShortForm
            fields={codeFields}
            action={t("account-page.secondFactor.removeAction")}
            submit={(body) => api("DELETE", "me/second-factor", { body }).then(close)}
          />
        </Dialog>
      )}
    </Section>
  );
}
