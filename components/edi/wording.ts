import { toast } from "sonner";
import type { EdiMessage, EdiResumed } from "@/lib/contracts/edi";
import { formatCount } from "@/lib/messages/wording";

export const STATES: Record<EdiMessage["state"], { label: string; colour: string }> = {
  suspended: { label: "Suspended", colour: "text-danger" },
  delivered: { label: "Delivered", colour: "text-success" },
  closed: { label: "Closed", colour: "text-muted" },
  replaced: { label: "Replaced", colour: "text-muted" },
  repeated: { label: "Repeated", colour: "text-muted" },
};

export const messageTitle = ({ orderNumber, controlNumber, fileName }: EdiMessage): string =>
  orderNumber ? `Order ${orderNumber}` : controlNumber ? `Interchange ${controlNumber}` : fileName;

/** Why a message was not delivered. */
export function explain({ state, reason, relatedId, error }: EdiMessage): string | null {
  if (state === "closed") return `Closed: ${reason ?? ""}`;
  return state === "replaced" ? `Replaced by a later delivery, message ${relatedId ?? ""}.` : error;
}

export const describeCounts = ({ delivered, suspended, repeated }: EdiResumed): string =>
  `${formatCount(delivered)} delivered, ${formatCount(suspended - repeated)} suspended` +
  (repeated > 0 ? `, ${formatCount(repeated)} left out as delivered before.` : ".");

export function announce(counts: EdiResumed): void {
  const { delivered, suspended, repeated } = counts;
  const tell = suspended > repeated ? toast.warning : toast.success;
  if (delivered + suspended !== 1 || repeated > 0) tell(describeCounts(counts));
  else tell(delivered ? "Delivered." : "It is still suspended.");
}
