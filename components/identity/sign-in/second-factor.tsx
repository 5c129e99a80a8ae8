"use client";

import { useEffect, useState, type ReactNode } from "react";
import { ShortForm } from "@/components/form/short-form";
import { Button } from "@/components/ui/button";
import { api } from "@/lib/client/api";
import { signOut } from "@/lib/client/session";
import { codeFields } from "@/lib/contracts/account-fields";
import { loginPath } from "@/lib/contracts/return-path";
import { t } from "@/lib/messages/translate";
import { MINUTE } from "@/lib/resources/values/time-zones";
import { AddSecondFactor } from "../account/add-second-factor";
import { RecoveryCodes } from "../account/recovery-codes";
import { Heading } from "./heading";

interface Props {
  awaits: "code" | "enrolment" | undefined;
  /** The recovery codes of an app that was added before the page was loaded again. */
  newCodes: string[] | null;
  /** How long the server still takes a code. */
  seconds: number;
  returnTo: string;
}

/** By the clock, since timers stand still while a phone shows the authenticator app. */
function useMinutesLeft(seconds: number): number {
  const [left, setLeft] = useState(seconds * 1000);
  useEffect(() => {
    const due = Date.now() + seconds * 1000;
    const timer = setInterval(() => setLeft(due - Date.now()), 1000);
    return () => clearInterval(timer);
  }, [seconds]);
  return Math.ceil(left / MINUTE);
}

/** The step between a password or an external login and the portal. */
export function SecondFactor({ awaits, newCodes, seconds, returnTo }: Props): ReactNode {
  const [codes, setCodes] = useState(newCodes);
  const minutes = useMinutesLeft(seconds);
  const goOn = (): void => location.assign(returnTo);
  const startAgain = (): void => signOut({ then: loginPath(returnTo) });

  if (codes) {
    return (
      <>
        <Heading title={t("sign-in-page.secondFactor.added")} />
        <RecoveryCodes codes={codes} onKept={goOn} />
      </>
    );
  }
  if (minutes <= 0) {
    return (
      <>
        <div role="alert">
          <Heading title={t("sign-in-page.secondFactor.overdueTitle")}>
            {t("sign-in-page.secondFactor.overdueText")}
            {awaits === "enrolment" && ` ${t("sign-in-page.secondFactor.newKey")}`}
          </Heading>
        </div>
        <Button variant="primary" autoFocus onClick={startAgain}>
          {t("sign-in-page.secondFactor.signInAgain")}
        </Button>
      </>
    );
  }
  return (
    <>
      {awaits === "code" ? (
        <>
          <Heading title={t("sign-in-page.secondFactor.title")}>{t("sign-in-page.secondFactor.enterCode")}</Heading>
          <ShortForm
            fields={codeFields}
            action={t("sign-in-page.signIn")}
            submit={(body) => api("POST", "me/second-factor/code", { body }).then(goOn)}
          />
        </>
      ) : (
        <>
          <Heading title={t("account-page.secondFactor.addTitle")}>{t("sign-in-page.secondFactor.needed")}</Heading>
          <AddSecondFactor onAdded={setCodes} />
        </>
      )}
      <p role="timer" className="text-center text-muted">
        {t("sign-in-page.secondFactor.timeLeft", { minutes })}
      </p>
      <Button variant="quiet" onClick={startAgain}>
        {t("sign-in-page.secondFactor.startAgain")}
      </Button>
    </>
  );
}
