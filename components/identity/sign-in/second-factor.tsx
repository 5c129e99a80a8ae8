"use client";

import { useEffect, useState, type ReactNode } from "react";
import { ShortForm } from "@/components/form/short-form";
import { Button } from "@/components/ui/button";
import { api } from "@/lib/client/api";
import { signOut } from "@/lib/client/session";
import { codeFields } from "@/lib/contracts/account-fields";
import { loginPath } from "@/lib/contracts/return-path";
import { countOf } from "@/lib/messages/wording";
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
        <Heading title="Your second factor is on" />
        <RecoveryCodes codes={codes} onKept={goOn} />
      </>
    );
  }
  if (minutes <= 0) {
    return (
      <>
        <div role="alert">
          <Heading title="The time has run out">
            Sign in again to go on.
            {awaits === "enrolment" && " You will get a new key, so remove this one if it is in your app."}
          </Heading>
        </div>
        <Button variant="primary" autoFocus onClick={startAgain}>
          Sign in again
        </Button>
      </>
    );
  }
  return (
    <>
      {awaits === "code" ? (
        <>
          <Heading title="Second factor">
            Enter the code from your authenticator app, or one of your recovery codes. If you have neither, ask an
            administrator to remove the second factor.
          </Heading>
          <ShortForm
            fields={codeFields}
            action="Sign in"
            submit={(body) => api("POST", "me/second-factor/code", { body }).then(goOn)}
          />
        </>
      ) : (
        <>
          <Heading title="Add a second factor">One of your roles needs it.</Heading>
          <AddSecondFactor onAdded={setCodes} />
        </>
      )}
      <p role="timer" className="text-center text-muted">
        You have {countOf(minutes, { singular: "minute", plural: "minutes" })} for this step.
      </p>
      <Button variant="quiet" onClick={startAgain}>
        Start again
      </Button>
    </>
  );
}
