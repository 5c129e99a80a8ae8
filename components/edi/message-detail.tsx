import { useState, type ReactNode } from "react";
import { useLocale } from "@/lib/client/locale";
import type { EdiMessageDetail, OrderSummary } from "@/lib/contracts/edi";
import { rich, t } from "@/lib/messages/translate";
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

function History({ actions }: Pick<EdiMessageDetail, "actions">): ReactNode {
  const locale = useLocale();
  return (
    <ul className="flex flex-col gap-3 leading-5 wrap-anywhere">
      {actions.map(({ kind, actorName, createdAt, reason, removed, added }, at) => (
        <li key={at} className="flex flex-col gap-1">
          <p>
            {rich("edi-page.message.deed", {
              actorName,
              kind,
              hasReason: reason ? "yes" : "no",
              reason: reason ?? "",
              name: (name) => <bdi className="font-medium">{name}</bdi>,
            })}{" "}
            <span className="text-muted">{locale.instant(createdAt)}</span>
          </p>
          {removed.length + added.length > 0 && (
            <CodeBlock
              label={t("edi-page.message.changedSegments")}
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
          <th>{t("edi-page.message.quantity")}</th>
          <th>{t("edi-page.message.item")}</th>
          <th>{t("edi-page.message.description")}</th>
        </tr>
      </thead>
      <tbody>
        {lines.map(({ quantity, item, description }, at) => (
          <tr key={at}>
            <td className="tabular-nums">
              {quantity || <i className="text-danger">{t("edi-page.message.missing")}</i>}
            </td>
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
    <ButtonLink href={`${EDI_VIEW}?message=${relatedId}`}>
      {t("edi-page.message.openRelated", { id: relatedId })}
    </ButtonLink>
  );
  const facts = [
    [t("edi-page.message.received"), `${locale.instant(message.receivedAt)}, ${message.fileName}`],
    [
      t("edi-page.message.partners"),
      senderId && t("edi-page.message.fromTo", { sender: senderId, receiver: receiverId ?? "" }),
    ],
    [
      t("edi-page.message.sentAs"),
      outFile && (message.isWaiting ? t("edi-page.message.waitingFile", { file: outFile }) : outFile),
    ],
    [t("edi-page.message.fault"), (state === "closed" || state === "replaced") && error],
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
        <Section title={order ? t("edi-page.message.order") : t("edi-page.message.title")}>
          <BeforeAfter
            differences={facts.flatMap(([label, after]) => (label && after ? { label, after, before: undefined } : []))}
          />
          {order && order.lines.length > 0 && <Lines lines={order.lines} />}
        </Section>
        <Section title={t("edi-page.message.segments")}>
          <CodeBlock label={t("edi-page.message.rawSegments")} text={segments} />
        </Section>
        {xml && (
          <Section title={t("edi-page.message.xml")}>
            <CodeBlock label={t("edi-page.message.itsXml")} text={indentXml(xml)} />
          </Section>
        )}
      </div>
      {message.actions.length > 0 && (
        <Section title={t("edi-page.message.history")}>
          <History actions={message.actions} />
        </Section>
      )}
    </div>
  );
}
