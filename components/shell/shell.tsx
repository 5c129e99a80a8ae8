"use client";

import { clsx } from "clsx";
import { Menu as MenuIcon, X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { t } from "@/lib/messages/translate";
import type { Action, View } from "@/lib/resources/model/view";
import { Button } from "../ui/button";
import { CurrentPage } from "./current-page";
import { Finder } from "./finder";
import { KeyboardHelp } from "./keyboard-help";
import { Logo } from "./logo";
import { ServerQuestions } from "./server-questions";
import { useLiveUpdates } from "./use-live-updates";
import { UserMenu } from "./user-menu";
import { ViewLinks } from "./view-links";

interface Props {
  views: View[];
  /** What the user may do with each resource that they may read. */
  actions: Record<string, Action[]>;
  name: string;
  emailAddress: string | null;
  /** The latest change set when the page was made. */
  since: number;
  /** The digest of the rights that the page was made for. */
  rights: string;
  children: ReactNode;
}

/** The sidebar beside a page. On a narrow screen it folds into a bar above it. */
export function Shell({ views, actions, name, emailAddress, since, rights, children }: Props): ReactNode {
  const [isUnfolded, setUnfolded] = useState(false);
  useLiveUpdates(since, rights);
  return (
    <div className="flex h-dvh flex-col md:flex-row print:block print:h-auto">
      <header className="flex max-h-dvh shrink-0 flex-col print:hidden border-b bg-panel px-2 md:w-52 md:border-r md:border-b-0">
        <a href="#page" className="floating fixed -top-20 left-2 p-2 focus:top-2">
          {t("shell.skip")}
        </a>
        <div className="flex h-12 shrink-0 items-center justify-between pl-2">
          <Logo />
          <Button
            variant="quiet"
            square
            className="md:hidden"
            aria-label={t("shell.menu")}
            aria-expanded={isUnfolded}
            onClick={() => setUnfolded(!isUnfolded)}
          >
            {isUnfolded ? <X /> : <MenuIcon />}
          </Button>
        </div>
        <div className={clsx("min-h-0 flex-1 flex-col gap-0.5 pb-2 md:flex", isUnfolded ? "flex" : "hidden")}>
          <Finder {...{ views, actions }} onGo={() => setUnfolded(false)} />
          <nav aria-label={t("shell.pages")} className="-mx-1 mb-2 flex-1 overflow-y-auto p-1">
            <ViewLinks views={views} onFollow={() => setUnfolded(false)} />
          </nav>
          <KeyboardHelp />
          <UserMenu name={name} emailAddress={emailAddress} />
        </div>
      </header>
      <main id="page" className="flex min-h-0 min-w-0 flex-1 flex-col">
        <CurrentPage>{children}</CurrentPage>
      </main>
      <ServerQuestions />
    </div>
  );
}
