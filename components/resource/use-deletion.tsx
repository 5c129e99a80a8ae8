import { useRef, useState, type ReactNode } from "react";
import { flushSync } from "react-dom";
import { toast } from "sonner";
import { api } from "@/lib/client/api";
import { CalledOff } from "@/lib/client/ask";
import { describeReleased } from "@/lib/client/referrer-wording";
import type { Released, Successors } from "@/lib/contracts/bulk";
import { messageOf, Problem } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import type { Resource } from "@/lib/resources/model/resource";
import { SuccessorDialog } from "./successor-dialog";

interface Chosen {
  ids: number[];
  /** "Ada Byron", or "12 employees". */
  subject: string;
}

interface Steps {
  choose: () => Chosen | Promise<Chosen>;
  /** Someone else has deleted these. */
  onGone?: (ids: number[]) => void;
  onDeleted: (message: string, changeSetId: number, ids: number[]) => void;
}

/** Deletes at once if that touches nobody else. Otherwise `dialog` says whom it touches, and offers a successor. */
export function useDeletion(
  resource: Resource,
  { choose, onGone, onDeleted }: Steps,
): { start: () => void; isPending: boolean; dialog: ReactNode } {
  const [asked, setAsked] = useState<Chosen & { released: Released[] }>();
  const [isPending, setPending] = useState(false);
  // A second click comes before the state has changed.
  const isRunning = useRef(false);

  async function remove(chosen: Chosen, successors: Successors, released: Released[]): Promise<void> {
    const { ids, subject } = chosen;
    try {
      const { changeSetId } = await api("POST", `${resource.name}/bulk`, { body: { ids, delete: true, successors } });
      const effects = released.map((one) => describeReleased(one, !!successors[one.reference]));
      // An open dialog would take the focus back from where `onDeleted` puts it.
      flushSync(() => setAsked(undefined));
      onDeleted([t("record-page.deletion.done", { subject }), ...effects].join(" "), changeSetId, ids);
    } catch (error) {
      const members = (error instanceof Problem ? error.members : {}) as { released?: Released[]; gone?: number[] };
      if (members.released) return setAsked({ ...chosen, released: members.released });
      if (!members.gone) throw error;
      setAsked(undefined);
      onGone?.(members.gone);
      refuse(
        new Error(
          ids.length === 1
            ? t("record-page.deletion.alreadyGone", { subject })
            : t("record-page.deletion.someAlreadyGone"),
        ),
      );
    }
  }

  function refuse(error: unknown): void {
    if (!(error instanceof CalledOff))
      toast.error(t("record-page.deletion.failed", { reason: messageOf(error) }), { duration: 10_000 });
  }

  async function start(): Promise<void> {
    if (isRunning.current) return;
    isRunning.current = true;
    setPending(true);
    try {
      await remove(await choose(), {}, []);
    } catch (error) {
      refuse(error);
    }
    isRunning.current = false;
    setPending(false);
  }

  return {
    start: () => void start(),
    isPending,
    dialog: asked && (
      <SuccessorDialog
        subject={asked.subject}
        released={asked.released}
        onDelete={(successors) => remove(asked, successors, asked.released)}
        onClose={() => setAsked(undefined)}
      />
    ),
  };
}
