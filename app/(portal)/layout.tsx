import type { ReactNode } from "react";
import { Shell } from "@/components/shell/shell";
import { rightsDigest } from "@/lib/server/features/identity/accounts/describe-caller";
import { latestChangeSetId } from "@/lib/server/features/live/open-live-stream";
import { actionsByResource, currentAccess, visibleViews } from "@/lib/server/http/pages/visitor";

/** Only draws the frame. Each page checks its own permission, since a layout does not run again on navigation. */
export default async function PortalLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const access = await currentAccess();
  if (!access || access.awaits) return children;
  return (
    <Shell
      views={visibleViews(access)}
      actions={actionsByResource(access)}
      name={access.actor.name}
      emailAddress={access.actor.emailAddress}
      rights={rightsDigest(access)}
      since={await latestChangeSetId()}
    >
      {children}
    </Shell>
  );
}
