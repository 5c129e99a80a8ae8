import { useState, type ReactNode } from "react";
import { useLocale } from "@/lib/client/locale";
import type { EdiAction, EdiMessageDetail, OrderSummary } from "@/lib/contracts/edi";
import { EDI_VIEW } from "@/lib/resources/declared/edi";
import type { Action } from "@/lib/resources/model/view";
import { BeforeAfter } from "../ui/before-after";
import { ButtonLink } from "../ui/button";
import { Notice } from "../ui/notice";
import { Section } from "../ui/section";
import { CodeBlock, indentXml } from "./code-block";
import { CorrectionForm } from "./correction-form";
import { MessageButtons } from "./message-buttons";
import { explain } from "./wording";

const DEEDS: Record<EdiAction["kind"], string> = {
  corrected: "corrected it",
  resumed: "resumed it",
  repeated: "chose to deliver it again",
  closed: "closed it",
  reopened: "reopened it",
};

function History({ actions }: Pick<EdiMessageDetail, "actions">): ReactNode {
  const locale = useLocale();
  return (
    <ul className="flex flex-col gap-3 leading-5 wrap-anywhere">
      {actions.map(({ kind, actorName, createdAt, reason, removed, added }, at) => (
        <li key={at} className="flex flex-col gap-1">
          <p>
            <bdi className="font-medium">{actorName}</bdi> {DEEDS[kind]}
            {reason && `: ${reason}`} <span className="text-muted">{locale.instant(createdAt)}</span>
          </p>
          {removed.length + added.length > 0 && (
            <CodeBlock
              label="Changed segments"
              text={[...removed.map((line) => `− ${line}`), ...added.map((line) => `+ ${line}`)].join("\n")}
            />
          )}
        </li>
      ))}
    </ul>
  );
}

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
            <td className="tabular-nums">{quantity || <i className="text-danger">missing</i>}</td>
            <td>{item}</td>
            <td>{description}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function MessageDetail({ message, actions }: { message: EdiMessageDetail; actions: Action[] }): ReactNode {
  const locale = useLocale();
  const [isCorrecting, setCorrecting] = useState(false);
  const { id, state, error, relatedId, correctable, order, xml, segments, senderId, receiverId, outFile } = message;
  const related = (state === "replaced" || message.cause === "duplicate") && relatedId && (
    <ButtonLink href={`${EDI_VIEW}?message=${relatedId}`}>Open message {relatedId}</ButtonLink>
  );
  const facts = [
    ["Received", `${locale.instant(message.receivedAt)}, ${message.fileName}`],
    ["Partners", senderId && `${senderId} to ${receiverId ?? ""}`],
    ["Sent as", outFile && `${outFile}${message.isWaiting ? " (still waiting to be written)" : ""}`],
    ["Fault", (state === "closed" || state === "replaced") && error],
    ...(order?.facts ?? []),
  ];

  if (isCorrecting && correctable !== null)
    return <CorrectionForm id={id} initial={correctable} onDone={() => setCorrecting(false)} />;

  return (
    <div className="flex flex-col gap-4 p-4">
      {error && (
        <Notice tone={state === "suspended" ? "danger" : "warning"} actions={related}>
          {explain(message)}
        </Notice>
      )}
      <MessageButtons {...{ message, actions }} onCorrect={() => setCorrecting(true)} />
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
      {message.actions.length > 0 && (
        <Section title="History">
          <History actions={message.actions} />
        </Section>
      )}
    </div>
  );
}
