"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Download, RefreshCw, SearchX, Upload, X } from "lucide-react";
import { useRef, useState, type ReactNode } from "react";
import { api } from "@/lib/client/api";
import { saveAs } from "@/lib/client/download";
import { useAddressFilters } from "@/lib/client/use-api-query";
import type { LogReport } from "@/lib/contracts/log-report";
import { t } from "@/lib/messages/translate";
import { Button } from "../ui/button";
import { EmptyState } from "../ui/empty-state";
import { SelectFilter, TextFilter } from "../ui/filter-controls";
import { Loaded } from "../ui/loaded";
import { Notice } from "../ui/notice";
import { LinesTable, RankingTable } from "./log-tables";
import { Timeline } from "./timeline";

const spans = (): [string, string][] => [
  ["1", t("logs-page.spans.hour")],
  ["", t("logs-page.spans.day")],
  ["168", t("logs-page.spans.week")],
  ["720", t("logs-page.spans.month")],
  ["all", t("logs-page.spans.all")],
];
const statuses = (): [string, string][] => [
  ["", t("logs-page.filters.anyStatus")],
  ["2xx", "2xx"],
  ["3xx", "3xx"],
  ["4xx", "4xx"],
  ["5xx", "5xx"],
  ["error", t("logs-page.filters.errors")],
  ["failedSignIn", t("logs-page.failedSignIns")],
];
const PICKED = ["path", "user", "address"];

function searchOf(filters: URLSearchParams, isOwn: boolean): string {
  const search = new URLSearchParams([...filters].filter(([name]) => [...PICKED, "status", "q"].includes(name)));
  const hours = Number(filters.get("hours") ?? 24);
  if (isOwn && hours > 0 && hours < 100_000) search.set("from", new Date(Date.now() - hours * 3_600_000).toISOString());
  return search.toString();
}

export function LogsPage({ mayDownload }: { mayDownload: boolean }): ReactNode {
  const [filters, change] = useAddressFilters();
  const [file, setFile] = useState<File>();
  const chooser = useRef<HTMLInputElement>(null);
  const query = useQuery({
    queryKey: ["logs", filters.toString(), file?.name, file?.size, file?.lastModified],
    queryFn: async ({ signal }) =>
      (await api<LogReport>(file ? "POST" : "GET", `logs?${searchOf(filters, !file)}`, { body: file, signal })).data,
    placeholderData: keepPreviousData,
    // Reading a large log is work, so only the user asks for it again.
    staleTime: "static",
    gcTime: 0,
  });
  const chip = (text: string, remove: () => void): ReactNode => (
    <Button
      key={text}
      aria-label={t("logs-page.filters.remove", { filter: text })}
      className="max-w-full border-none !bg-accent-soft"
      onClick={remove}
    >
      <span className="truncate">{text}</span>
      <X />
    </Button>
  );
  const pick =
    (name: string, more = {}) =>
    (value: string): void =>
      change({ [name]: value, ...more });

  return (
    <>
      <div className="flex min-h-12 shrink-0 flex-wrap items-center gap-2 border-b px-4 py-1.5">
        <h1 className="mr-2 text-base font-semibold max-sm:w-full">{t("pages.logs")}</h1>
        <TextFilter label={t("logs-page.filters.search")} value={filters.get("q")} onChange={pick("q")} />
        {file ? (
          chip(file.name, () => setFile(undefined))
        ) : (
          <SelectFilter
            label={t("logs-page.filters.time")}
            value={filters.get("hours")}
            choices={spans()}
            onChange={pick("hours")}
          />
        )}
        <SelectFilter
          label={t("logs-page.filters.status")}
          value={filters.get("status")}
          choices={statuses()}
          onChange={pick("status")}
        />
        {PICKED.filter((name) => filters.has(name)).map((name) =>
          chip(filters.get(name) ?? "", () => change({ [name]: "" })),
        )}
        <div className="ml-auto flex gap-2">
          <Button variant="quiet" square aria-label={t("logs-page.readAgain")} onClick={() => void query.refetch()}>
            <RefreshCw className={query.isFetching ? "motion-safe:animate-spin" : undefined} />
          </Button>
          <Button className="max-xl:px-2" onClick={() => chooser.current?.click()}>
            <Upload />
            <span className="max-xl:sr-only">{t("logs-page.openFile")}</span>
          </Button>
          <input
            ref={chooser}
            type="file"
            hidden
            onChange={({ target }) => {
              setFile(target.files?.[0]);
              target.value = "";
            }}
          />
          {mayDownload && !file && (
            <Button className="max-xl:px-2" onClick={() => saveAs(`/api/logs/lines?${searchOf(filters, true)}`)}>
              <Download />
              <span className="max-xl:sr-only">{t("logs-page.download")}</span>
            </Button>
          )}
        </div>
      </div>
      <div className="flex flex-1 flex-col overflow-y-auto">
        <Loaded query={query}>
          {(report) =>
            report.total + report.unreadable === 0 ? (
              <EmptyState icon={SearchX} title={t("logs-page.empty.title")} text={t("logs-page.empty.text")} />
            ) : (
              <div className="mx-auto grid w-full max-w-6xl grid-cols-1 gap-x-10 gap-y-7 px-4 py-5 lg:grid-cols-2">
                <div className="flex flex-col gap-3 col-span-full">
                  {report.unreadable > 0 && (
                    <Notice tone="warning">{t("logs-page.unreadable", { count: report.unreadable })}</Notice>
                  )}
                  <Timeline report={report} />
                </div>
                <RankingTable
                  title={t("logs-page.rankings.busiest")}
                  subject={t("logs-page.columns.path")}
                  rows={report.busiest}
                  onPick={pick("path")}
                />
                <RankingTable
                  title={t("logs-page.rankings.slowest")}
                  subject={t("logs-page.columns.path")}
                  rows={report.slowest}
                  onPick={pick("path")}
                />
                <RankingTable
                  title={t("logs-page.rankings.users")}
                  subject={t("logs-page.columns.user")}
                  rows={report.users}
                  onPick={pick("user")}
                />
                <RankingTable
                  title={t("logs-page.rankings.addresses")}
                  subject={t("logs-page.columns.address")}
                  rows={report.addresses}
                  onPick={pick("address")}
                />
                <RankingTable
                  title={t("logs-page.rankings.failedUsers")}
                  subject={t("logs-page.columns.user")}
                  rows={report.failedSignInUsers}
                  onPick={pick("user", { status: "failedSignIn" })}
                />
                <RankingTable
                  title={t("logs-page.failedSignIns")}
                  subject={t("logs-page.columns.from")}
                  rows={report.failedSignIns.addresses}
                  onPick={pick("address", { status: "failedSignIn" })}
                />
                <div className="col-span-full">
                  <LinesTable lines={report.lines} total={report.total} />
                </div>
              </div>
            )
          }
        </Loaded>
      </div>
    </>
  );
}
