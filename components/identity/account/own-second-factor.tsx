import { useState, type ReactNode } from "react";
import { ShortForm } from "@/components/form/short-form";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Item, Section } from "@/components/ui/section";
import { api } from "@/lib/client/api";
import { codeFields } from "@/lib/contracts/account-fields";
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
    <Section title="Second factor">
      {recoveryCodesLeft === null ? (
        <Item title="Off" detail="With an authenticator app, a stolen password is not enough to sign in.">
          <Button onClick={() => setStep("add")}>Add an app</Button>
        </Item>
      ) : (
        <Item
          title="On"
          detail={`Recovery codes left: ${recoveryCodesLeft}.${needsSecondFactor ? " One of your roles needs a second factor." : ""}`}
        >
          <Button onClick={() => setStep("renew")}>New recovery codes</Button>
          {!needsSecondFactor && <Button onClick={() => setStep("remove")}>Remove</Button>}
        </Item>
      )}
      {newRecoveryCodes && <RecoveryCodes key={newRecoveryCodes[0]} codes={newRecoveryCodes} onKept={refresh} />}
      {step === "add" && (
        <Dialog title="Add a second factor" onClose={close}>
          <AddSecondFactor onAdded={close} />
        </Dialog>
      )}
      {step === "renew" && (
        <Dialog title="New recovery codes" onClose={close}>
          <p className="leading-5">
            Enter a code from your app, or a recovery code. The earlier recovery codes stop working.
          </p>
          <ShortForm
            fields={codeFields}
            action="Make new codes"
            submit={(body) => api("POST", "me/second-factor/recovery-codes", { body }).then(close)}
          />
        </Dialog>
      )}
      {step === "remove" && (
        <Dialog title="Remove the second factor" onClose={close}>
          <p>Enter a code from your app, or a recovery code.</p>
          <ShortForm
            fields={codeFields}
            action="Remove it"
            submit={(body) => api("DELETE", "me/second-factor", { body }).then(close)}
          />
        </Dialog>
      )}
    </Section>
  );
}
