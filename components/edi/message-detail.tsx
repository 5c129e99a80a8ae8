import { useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { api } from "@/lib/client/api";
import { saveAs } from "@/lib/client/download";
import { useLocale } from "@/lib/client/locale";
import { ediAgreements, PARTNER_FIELDS, type EdiMessageDetail, type OrderSummary } from "@/lib/resources/edi";
import { messageOf } from "@/lib/resources/problem";
import { pathOf } from "@/lib/resources/resource";
import type { Action } from "@/lib/resources/views";
import { BeforeAfter } from "../ui/before-after";
import { Button, ButtonLink } from "../ui/button";
import { ConfirmButton } from "../ui/confirm-button";
import { Notice } from "../ui/notice";
import { Section } from "../ui/section";
import { CodeBlock, indentXml } from "./code-block";

export const messageTitle = ({
  orderNumber,
  controlNumber,
  fileName,
}: Pick<EdiMessageDetail, "orderNumber" | "controlNumber" | "fileName">): string =>
  orderNumber ? `Order ${orderNumber}` : controlNumber ? `Interchange ${controlNumber}` : fileName;

function Lines({ lines }: Pick<OrderSummary, "lines">): ReactNode {
  return (
    <table className="w-full text-left [&_:is(td,th)]:border-b [&_:is(td,th)]:py-1.5 [&_:is(td,th)]:pr-3">
      <thead className="text-xs text-muted">
        <tr>
          <th>Quantity</th>
          <th>Item</th>
          <th>Description</th>
        </tr>
      </thead>
      <tbody>
        {lines.map(({ quantity, item, description }, at) => (
          <tr key={at}>
            <td className="tabular-nums">{quantity}</td>
            <td>{item}</td>
            <td>{description}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function MessageDetail({ message, actions }: { message: EdiMessageDetail; actions: Action[] }): ReactNode {
  const [locale, queryClient] = [useLocale(), useQueryClient()];
  const { id, error, cause, order, xml, segments, senderId, receiverId, outFile } = message;
  const offered = new URLSearchParams([
    ["message", String(id)],
    ["name", senderId ?? ""],
    ...PARTNER_FIELDS.map((name) => [name, message[name] ?? ""]),
  ]);
  const facts = [
    ["Received", `${locale.instant(message.receivedAt)}, ${message.fileName}`],
    ["Partners", senderId && `${senderId} to ${receiverId ?? ""}`],
    ["Sent as", outFile && `${outFile}${message.isWaiting ? " (still waiting to be written)" : ""}`],
    ...(order?.facts ?? []),
  ];

  function resume(search = ""): void {
    api<EdiMessageDetail>("POST", `edi/messages/${id}/resume${search}`)
      .then(
        ({ data }) => (data.error ? toast.warning("It is still suspended.") : toast.success("Delivered.")),
        (fault: unknown) => toast.error(messageOf(fault)),
      )
      .finally(() => void queryClient.invalidateQueries());
  }

  return (
    <div className="flex flex-col gap-4 p-4">
      {error && <Notice>{error}</Notice>}
      <div className="flex flex-wrap gap-2">
        {cause === "agreement" && actions.includes("create") && (
          <ButtonLink variant="primary" href={`${pathOf(ediAgreements)}/new?${offered.toString()}`}>
            Create the agreement
          </ButtonLink>
        )}
        {error &&
          actions.includes("update") &&
          (cause === "duplicate" ? (
            <ConfirmButton
              label="Deliver anyway"
              question="Deliver this interchange?"
              consequence="If its orders are those that came before, the partner gets them twice."
              onConfirm={() => resume("?allowDuplicate")}
            />
          ) : (
            <Button variant={cause === "agreement" ? undefined : "primary"} onClick={() => resume()}>
              Resume
            </Button>
          ))}
        <Button onClick={() => saveAs(`/api/edi/messages/${id}/original`)}>Download the original</Button>
      </div>
      <div className="grid items-start gap-6 *:min-w-0 xl:grid-cols-3">
        <Section title={order ? "Order" : "Message"}>
          <BeforeAfter
            differences={facts.flatMap(([label, after]) => (label && after ? { label, after, before: undefined } : []))}
          />
          {order && order.lines.length > 0 && <Lines lines={order.lines} />}
        </Section>
        <Section title="Segments">
          <CodeBlock label="Raw segments" text={segments} />
        </Section>
        {xml && (
          <Section title="XML">
            <CodeBlock label="Its XML" text={indentXml(xml)} />
          </Section>
        )}
      </div>
    </div>
  );
}
