import { toast } from "sonner";
import type { EdiMessage, EdiResumed } from "@/lib/contracts/edi";
import { t } from "@/lib/messages/translate";

export const STATE_COLOURS: Record<EdiMessage["state"], string> = {
  suspended: "text-danger",
  delivered: "text-success",
  closed: "text-muted",
  replaced: "text-muted",
  repeated: "text-muted",
};

export const messageTitle = ({ orderNumber, controlNumber, fileName }: EdiMessage): string =>
  orderNumber
    ? t("edi-page.message.orderTitle", { number: orderNumber })
    : controlNumber
      ? t("edi-page.message.interchangeTitle", { number: controlNumber })
      : fileName;

/** Why a message was not delivered. */
export function explain({ state, reason, relatedId, error }: EdiMessage): string | null {
  if (state === "closed") return t("edi-page.message.closed", { reason: reason ?? "" });
  return state === "replaced" ? t("edi-page.message.replaced", { id: relatedId ?? "" }) : error;
}

export const describeCounts = ({ delivered, suspended, repeated }: EdiResumed): string =>
  t("edi-page.outcome.counts", { delivered, suspended: suspended - repeated, repeated });

export function announce(counts: EdiResumed): void {
  const { delivered, suspended, repeated } = counts;
  const tell = suspended > repeated ? toast.warning : toast.success;
  if (delivered + suspended !== 1 || repeated > 0) tell(describeCounts(counts));
  else tell(delivered ? t("edi-page.outcome.delivered") : t("edi-page.outcome.stillSuspended"));
}
