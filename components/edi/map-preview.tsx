import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useSearchParams } from "next/navigation";
import { useEffect, useState, type ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { api } from "@/lib/client/api";
import { useDebouncedCall } from "@/lib/client/use-debounced";
import type { EdiMessage, EdiPreview } from "@/lib/contracts/edi";
import { SAMPLE_ORDER } from "@/lib/contracts/edi-defaults";
import type { Paged } from "@/lib/contracts/history";
import { t } from "@/lib/messages/translate";
import { PARTNER_FIELDS, type EdiMap } from "@/lib/resources/declared/edi";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import { CodeBlock, indentXml } from "./code-block";
import { messageTitle } from "./wording";

const SAMPLE_BYTES = 200_000;

/** The messages that wait for an agreement between the partners in the form. */
export function useWaitingMessages(): Paged<EdiMessage> | undefined {
  const values: unknown[] = useWatch({ name: [...PARTNER_FIELDS] });
  const partners = PARTNER_FIELDS.map((name, at) => [name, typeof values[at] === "string" ? values[at].trim() : ""]);
  const path = `edi/messages?state=suspended&cause=agreement&${new URLSearchParams(partners).toString()}`;
  return useQuery({
    queryKey: ["edi-waiting", path],
    queryFn: async ({ signal }) => (await api<Paged<EdiMessage>>("GET", path, { signal })).data,
    enabled: partners.every(([, value]) => value),
    gcTime: 0,
  }).data;
}

interface Choice {
  /** 0 for the sample. */
  messageId: number;
  position: number;
}

/** What a map makes of an order that waits for it, or else of a sample. */
export function MapPreview({ map }: { map: EdiMap | null }): ReactNode {
  const [waiting, cameFrom] = [useWaitingMessages()?.items ?? [], Number(useSearchParams().get("message"))];
  const [file, setFile] = useState<{ name: string; text: string }>();
  const [choice, choose] = useState<Choice>();
  const { messageId, position } = choice ?? { messageId: cameFrom || (waiting[0]?.id ?? 0), position: 1 };
  const sample = file?.text ?? SAMPLE_ORDER;

  const [shownMap, setShownMap] = useState(map);
  const showSoon = useDebouncedCall(setShownMap);
  useEffect(() => {
    if (shownMap !== map) showSoon(map);
  });
  const body = { map: shownMap, ...(messageId ? { messageId, position } : { sample }) };
  const { data, error } = useQuery({
    queryKey: ["edi-preview", body],
    queryFn: async ({ signal }) => (await api<EdiPreview>("POST", "edi/preview", { body, signal })).data,
    placeholderData: keepPreviousData,
    retry: false,
  });
  const orders = messageId ? (data?.orders ?? position) : 1;

  async function takeFile(chosen: File | undefined): Promise<void> {
    if (!chosen) return;
    setFile({ name: chosen.name, text: await chosen.slice(0, SAMPLE_BYTES).text() });
    choose({ messageId: 0, position: 1 });
  }
  const step = (label: string, to: number): ReactNode => (
    <Button disabled={to < 1 || to > orders} onClick={() => choose({ messageId, position: to })}>
      {label}
    </Button>
  );

  return (
    <div className="mt-2 flex flex-col gap-2">
      <div className="flex flex-wrap items-center justify-between gap-2">
        <label className="flex max-w-full items-center gap-2 font-medium whitespace-nowrap">
          {t("edi-page.preview.on")}
          <select
            className="control min-w-0 font-normal"
            value={messageId}
            onChange={({ target }) => choose({ messageId: Number(target.value), position: 1 })}
          >
            {messageId > 0 && !waiting.some(({ id }) => id === messageId) && (
              <option value={messageId}>{t("edi-page.preview.message", { id: messageId })}</option>
            )}
            {waiting.map((message) => (
              <option key={message.id} value={message.id}>
                {messageTitle(message)}, {message.fileName}
              </option>
            ))}
            <option value={0}>{file?.name ?? t("edi-page.preview.madeUp")}</option>
          </select>
        </label>
        <input
          type="file"
          aria-label={t("edi-page.preview.file")}
          className="max-w-full text-muted file:mr-2 file:h-8 file:cursor-pointer file:rounded-md file:border file:border-control file:px-3 file:font-medium file:text-ink"
          onChange={({ target }) => void takeFile(target.files?.[0])}
        />
      </div>
      {orders > 1 && (
        <div className="flex flex-wrap items-center gap-2">
          {step(t("edi-page.preview.previous"), position - 1)}
          {step(t("edi-page.preview.next"), position + 1)}
          <span className="text-muted tabular-nums">{t("edi-page.preview.position", { position, orders })}</span>
        </div>
      )}
      {data?.fault && <Notice tone="warning">{t("edi-page.preview.fault", { reason: data.fault })}</Notice>}
      <div className="grid items-start gap-2 *:min-w-0 sm:grid-cols-2">
        <CodeBlock label={t("edi-page.preview.sample")} text={messageId ? (data?.segments ?? "") : sample} />
        {error ? (
          <Notice tone="warning">{error.message}</Notice>
        ) : (
          <CodeBlock label={t("edi-page.preview.result")} text={indentXml(data?.xml ?? "")} />
        )}
      </div>
    </div>
  );
}
