import { useQueryClient, type Query } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { useEffect, useEffectEvent, useState } from "react";
import { api } from "@/lib/client/api";
import { listenLive } from "@/lib/client/live";
import type { LiveMessage } from "@/lib/client/live-stream";
import { isOwnWrite } from "@/lib/client/own-writes";
import { OWN_RIGHTS } from "@/lib/contracts/live";
import { referencesOf } from "@/lib/resources/model/resource";
import { findResource } from "@/lib/resources/registry";

const EVERYTHING = "*";

/** A query's key has its resource second. It also shows the names of what that refers to. */
function isAffected({ queryKey: [, name] }: Query, touched: ReadonlySet<string>): boolean {
  const resource = findResource(String(name));
  if (!resource || [EVERYTHING, OWN_RIGHTS, "custom-fields", "roles"].some((any) => touched.has(any))) return true;
  return [resource.name, ...referencesOf(resource).map(({ target }) => target)].some((one) => touched.has(one));
}

const isOfCalendar = ({ queryKey: [, path] }: Query): boolean => String(path).startsWith("calendar/");

/** Has everything on the page read again when someone else changes it. `since` is the last change set in the server's HTML. */
export function useLiveUpdates(since: number, rights: string): void {
  const [queryClient, router] = [useQueryClient(), useRouter()];
  const [firstSeen] = useState(since);
  // The sidebar, the columns and the buttons come from the server. Asking for them while it is away would leave the page.
  const followRights = useEffectEvent(async () => {
    const caller = await api<{ rightsDigest: string }>("GET", "me").catch(() => undefined);
    if (caller && caller.data.rightsDigest !== rights) router.refresh();
  });
  useEffect(() => {
    const waiting = new Set<string>();
    let [seen, isReading] = [firstSeen, false];

    // One reading at a time: in a rush of changes, each would cancel the last and none would finish.
    async function readAgain(resources: readonly string[]): Promise<void> {
      for (const name of resources) waiting.add(name);
      if (isReading) return;
      for (isReading = true; waiting.size > 0;) {
        const touched = new Set(waiting);
        waiting.clear();
        if (touched.has("custom-fields")) router.refresh();
        if (touched.has(OWN_RIGHTS) || touched.has(EVERYTHING)) void followRights();
        await queryClient.invalidateQueries({ predicate: (query) => isAffected(query, touched) });
      }
      isReading = false;
    }

    // Apart from the rest, so that a long list of events keeps no grid waiting.
    const calendar = { hasChanged: false, isReading: false };
    async function readCalendarAgain(): Promise<void> {
      calendar.hasChanged = true;
      if (calendar.isReading) return;
      for (calendar.isReading = true; calendar.hasChanged;) {
        // A reading that is under way may be from before the change, and a first one would not be started over.
        await queryClient.refetchQueries(
          { predicate: isOfCalendar, fetchStatus: "fetching" },
          { cancelRefetch: false },
        );
        calendar.hasChanged = false;
        await queryClient.invalidateQueries({ predicate: isOfCalendar });
      }
      calendar.isReading = false;
    }

    async function onMessage(message: LiveMessage): Promise<void> {
      if ("calendar" in message) return readCalendarAgain();
      if ("missed" in message) return readAgain([EVERYTHING]);
      const id = "latest" in message ? message.latest : message.changeSetId;
      const isNews = id > seen;
      seen = Math.max(seen, id);
      if ("latest" in message) {
        if (isNews && !(await isOwnWrite(id))) await readAgain([EVERYTHING]);
      } else if (message.resources.includes(OWN_RIGHTS) || !(await isOwnWrite(id))) await readAgain(message.resources);
    }
    return listenLive((message) => void onMessage(message));
  }, [queryClient, router, firstSeen]);
}
