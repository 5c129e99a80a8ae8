"use client";

import { useQueryClient } from "@tanstack/react-query";
import { clsx } from "clsx";
import { SearchX, Truck, Upload } from "lucide-react";
import Link from "next/link";
import { useRef, type ReactNode } from "react";
import { toast } from "sonner";
import { api } from "@/lib/client/api";
import { useLocale } from "@/lib/client/locale";
import { useAddressFilters, useApiQuery } from "@/lib/client/use-api-query";
import type { EdiMessage, EdiMessageDetail, EdiReceipt } from "@/lib/contracts/edi";
import type { Paged } from "@/lib/contracts/history";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { EDI_VIEW, ediAgreements } from "@/lib/resources/declared/edi";
import { pathOf } from "@/lib/resources/model/resource";
import type { Action } from "@/lib/resources/model/view";
import { Breadcrumb } from "../resource/page-header";
import { Button, ButtonLink } from "../ui/button";
import { EmptyState } from "../ui/empty-state";
import { SelectFilter, TextFilter } from "../ui/filter-controls";
import { Loaded } from "../ui/loaded";
import { Paging } from "../ui/paging";
import { MessageDetail } from "./message-detail";
import { describeCounts, explain, messageTitle, STATE_COLOURS } from "./wording";

const STATES = Object.keys(STATE_COLOURS) as EdiMessage["state"][];

function MessageRow({ message }: { message: EdiMessage }): ReactNode {
  const { id, state, senderId, receivedAt } = message;
  const explanation = explain(message);
  return (
    <li>
      <Link
        prefetch={false}
        href={`${EDI_VIEW}?message=${id}`}
        className="flex flex-wrap items-center gap-x-3 gap-y-0.5 px-2 py-2 leading-5 hover:bg-hover"
      >
        <span className={clsx("w-20 font-medium", STATE_COLOURS[state])}>{t(`edi-page.states.${state}`)}</span>
        <span className="font-medium wrap-anywhere">{messageTitle(message)}</span>
        <span className="flex-1 text-muted">{senderId && t("edi-page.list.from", { sender: senderId })}</span>
        <span className="text-muted tabular-nums">{useLocale().instant(receivedAt)}</span>
        {explanation && <span className="line-clamp-2 w-full text-muted wrap-anywhere sm:pl-23">{explanation}</span>}
      </Link>
    </li>
  );
}

function MessageList({ actions }: { actions: Action[] }): ReactNode {
  const [filters, change] = useAddressFilters();
  const [queryClient, fileInput] = [useQueryClient(), useRef<HTMLInputElement>(null)];
  // What the page calls the status is the API's state, in which only an open message is suspended.
  const asked = new URLSearchParams(
    [...filters]
      .filter(([name]) => ["q", "status", "page"].includes(name))
      .map(([name, value]) => [name === "status" ? "state" : name, value]),
  );
  const query = useApiQuery<Paged<EdiMessage>>(`edi/messages?${asked.toString()}`, () => 3_000);

  function upload(body: File): void {
    const sent = api<EdiReceipt>("POST", `edi/interchanges?name=${encodeURIComponent(body.name.slice(-200))}`, {
      body,
      headers: { "Content-Type": "application/edi-x12" },
    });
    toast.promise(
      sent.finally(() => void queryClient.invalidateQueries()),
      {
        loading: t("edi-page.list.reading", { file: body.name }),
        success: ({ data }) => t("edi-page.outcome.ofFile", { file: body.name, outcome: describeCounts(data) }),
        error: messageOf,
      },
    );
  }

  return (
    <>
      <div className="flex min-h-12 shrink-0 flex-wrap items-center gap-2 border-b px-4 py-1.5">
        <h1 className="mr-2 text-base font-semibold max-sm:w-full">{t("edi-agreements.view")}</h1>
        <TextFilter label={t("edi-page.list.search")} value={filters.get("q")} onChange={(q) => change({ q })} />
        <SelectFilter
          label={t("edi-page.list.status")}
          value={filters.get("status")}
          onChange={(status) => change({ status })}
          choices={[
            ["", t("edi-page.list.all")],
            ...STATES.map((state) => [state, t(`edi-page.states.${state}`)] as const),
          ]}
        />
        <ButtonLink href={pathOf(ediAgreements)} className="sm:ml-auto">
          {t("edi-agreements.plural")}
        </ButtonLink>
        {actions.includes("create") && (
          <Button variant="primary" onClick={() => fileInput.current?.click()}>
            <Upload />
            {t("edi-page.list.upload")}
          </Button>
        )}
        <input
          ref={fileInput}
          hidden
          multiple
          type="file"
          onChange={({ target }) => {
            for (const file of target.files ?? []) upload(file);
            target.value = "";
          }}
        />
      </div>
      <div className="flex-1 overflow-y-auto">
        <div className="mx-auto flex min-h-full max-w-3xl flex-col px-2 py-2">
          <Loaded query={query}>
            {(list) =>
              list.total > 0 ? (
                <>
                  <ul className="divide-y">
                    {list.items.map((message) => (
                      <MessageRow key={message.id} message={message} />
                    ))}
                  </ul>
                  <Paging list={list} onPage={(page) => change({ page: String(page) })} />
                </>
              ) : asked.size > 0 ? (
                <EmptyState
                  icon={SearchX}
                  title={t("edi-page.list.noMatchTitle")}
                  text={t("edi-page.list.noMatchText")}
                />
              ) : (
                <EmptyState icon={Truck} title={t("edi-page.list.emptyTitle")} text={t("edi-page.list.emptyText")}>
                  {actions.includes("create") && (
                    <ButtonLink href={`${pathOf(ediAgreements)}/new`}>{t("edi-page.list.addAgreement")}</ButtonLink>
                  )}
                </EmptyState>
              )
            }
          </Loaded>
        </div>
      </div>
    </>
  );
}

function OneMessage({ id, actions }: { id: number; actions: Action[] }): ReactNode {
  const query = useApiQuery<EdiMessageDetail>(`edi/messages/${id}`);
  return (
    <>
      <Breadcrumb
        parent={{ name: t("edi-agreements.view"), href: EDI_VIEW }}
        title={query.data ? messageTitle(query.data) : t("edi-page.message.title")}
      />
      <div className="flex-1 overflow-y-auto">
        <Loaded query={query}>{(message) => <MessageDetail {...{ message, actions }} />}</Loaded>
      </div>
    </>
  );
}

export function MessagesPage({ actions }: { actions: Action[] }): ReactNode {
  const id = Number(useAddressFilters()[0].get("message"));
  return id ? <OneMessage key={id} {...{ id, actions }} /> : <MessageList actions={actions} />;
}
