import { useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import { toast } from "sonner";
import { api, request } from "@/lib/client/api";
import { readersZone } from "@/lib/client/days";
import { offerUndo } from "@/lib/client/use-undo-toast";
import { CHANGE_HEADER, type RepeatChange } from "@/lib/contracts/calendar";
import type { ListedOccurrence } from "@/lib/contracts/occurrence";
import { messageOf, Problem } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import type { Details } from "./event-details";

export const SCOPES = ["one", "following", "all"] as const;

export type Scope = (typeof SCOPES)[number];

export interface Edit {
  /** The event as the user wants it. */
  mine: Details;
  /** Only what they have touched. */
  changed: Partial<Details> & { repeat?: RepeatChange | null };
  scope: Scope;
}

export interface Clash extends Edit {
  theirs: ListedOccurrence | null;
  message: string;
}

export interface EventWrites {
  add: (
    details: Details,
    more: { calendarId: number | null; repeat?: RepeatChange | null | undefined },
  ) => Promise<void>;
  /** After a clash it ends without an error, and `clash` is set. */
  change: (event: ListedOccurrence, edit: Edit) => Promise<void>;
  remove: (event: ListedOccurrence, scope: Scope) => Promise<void>;
  clash: Clash | undefined;
  /** Closes without a write, and shows what the server has. */
  giveUp: () => Promise<void>;
}

/** Not `randomUUID`, which a page without TLS lacks. */
const newKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join("-");

/** The writes of one dialog. `onDone` is called once the calendar shows their outcome. */
export function useEventWrites(onDone: () => void): EventWrites {
  const queryClient = useQueryClient();
  const [clash, setClash] = useState<Clash>();
  // However often Add is pressed here, it is the same event.
  const [key] = useState(newKey);

  async function undo(changeId: number): Promise<void> {
    const id = toast.loading(t("calendar-page.writes.undoing"));
    try {
      await api("POST", `calendar/changes/${changeId}/undo`);
      toast.success(t("calendar-page.writes.undone"), { id });
    } catch (error) {
      const mayWork = !(error instanceof Problem) || error.status === 0 || error.status >= 500;
      const action = mayWork ? { label: t("common.retry"), onClick: () => void undo(changeId) } : undefined;
      toast.error(t("calendar-page.writes.notUndone", { reason: messageOf(error) }), { id, duration: 15_000, action });
    }
    await queryClient.invalidateQueries();
  }

  async function done(message?: string, changeId = 0): Promise<void> {
    await queryClient.invalidateQueries();
    if (message) offerUndo(message, `event-${changeId}`, () => void undo(changeId));
    onDone();
  }

  return {
    clash,
    giveUp: () => done(),
    async add(details, more) {
      const { data } = await api<{ changeId: number }>("POST", "calendar/events", {
        body: { ...details, ...more, timeZone: readersZone() },
        headers: { "Idempotency-Key": key },
      });
      await done(t("calendar-page.writes.added", { title: details.title }), data.changeId);
    },
    async change({ id, version, recurrenceId }, edit) {
      const { mine, changed, scope } = edit;
      const which = { version, recurrenceId, isForAll: scope === "all", isForFollowing: scope === "following" };
      try {
        const { data } = await api<{ changeId: number; dropped?: number }>("PATCH", `calendar/events/${id}`, {
          body: { ...changed, ...which, timeZone: readersZone() },
        });
        const { title } = mine;
        const saved = data.dropped
          ? t("calendar-page.writes.savedAndDropped", { title, count: data.dropped })
          : t("calendar-page.writes.saved", { title });
        await done(saved, data.changeId);
      } catch (error) {
        if (!(error instanceof Problem && [404, 409].includes(error.status))) throw error;
        const message = error.status === 404 ? t("calendar-page.clash.deletedMeanwhile") : error.message;
        setClash({ ...edit, theirs: (error.members.current ?? null) as Clash["theirs"], message });
      }
    },
    async remove({ id, version, recurrenceId, title }, scope) {
      const which = new URLSearchParams({
        version: String(version),
        timeZone: readersZone(),
        ...(recurrenceId && scope !== "all" && { recurrenceId, isForFollowing: String(scope === "following") }),
      });
      try {
        const { headers } = await request("DELETE", `calendar/events/${id}?${which.toString()}`);
        await done(
          t("calendar-page.writes.deleted", { scope: recurrenceId ? scope : "single", title }),
          Number(headers.get(CHANGE_HEADER)),
        );
      } catch (error) {
        toast.error(t("calendar-page.writes.notDeleted", { reason: messageOf(error) }), { duration: 10_000 });
        await done();
      }
    },
  };
}
