"use client";

import { LayoutDashboard } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { dayText } from "@/lib/client/days";
import { useLocale } from "@/lib/client/locale";
import { useApiQuery } from "@/lib/client/use-api-query";
import type { ChangeSet, Paged } from "@/lib/contracts/history";
import type { Figure, Overview } from "@/lib/contracts/overview";
import { t } from "@/lib/messages/translate";
import { ChangeSetRow } from "../history/change-set-row";
import { EmptyState } from "../ui/empty-state";
import { Loaded } from "../ui/loaded";
import { Bars, Card, Columns, listOf, ROW_LINK } from "./charts";
import { Coming } from "./coming";
import { FirstSteps, type Rights } from "./first-steps";

function Tile({ label, figure }: { label: string; figure: Figure }): ReactNode {
  return (
    <Link
      prefetch={false}
      href={listOf(figure)}
      className="flex flex-1 flex-col justify-between gap-1 rounded-lg border p-4 hover:bg-panel"
    >
      <span className="text-muted">{label}</span>
      <span className="text-2xl font-semibold tabular-nums">{useLocale().number(figure.count)}</span>
    </Link>
  );
}

function RecentChanges(): ReactNode {
  const query = useApiQuery<Paged<ChangeSet>>("change-sets?pageSize=4");
  return (
    <Card title={t("overview-page.recentChanges")} wide>
      <Loaded query={query}>
        {({ items }) => (
          <ul className="-my-2 divide-y">
            {items.map((set) => (
              <ChangeSetRow key={set.id} set={set} mayUndo={false} />
            ))}
          </ul>
        )}
      </Loaded>
      <Link prefetch={false} href="/history" className="link self-start">
        {t("overview-page.wholeHistory")}
      </Link>
    </Card>
  );
}

function Figures({ overview, may }: { overview: Overview; may: Rights }): ReactNode {
  const locale = useLocale();
  const { headcount, months, departments, locations, attention, birthdays, anniversaries } = overview;
  const [now, year] = [months?.at(-1), months?.slice(-12) ?? []];
  return (
    <div className="grid gap-3 sm:grid-cols-2 lg:grid-cols-3">
      <div className="col-span-full flex gap-3">
        <Tile label={headcount.label} figure={headcount} />
        {now && <Tile label={t("overview-page.joinedThisMonth")} figure={now.joiners} />}
        {now && <Tile label={t("overview-page.leftThisMonth")} figure={now.leavers} />}
      </div>
      {months && (
        <Card title={t("overview-page.charts.headcount")} wide>
          <Columns
            series={[
              {
                name: t("overview-page.charts.onStaff"),
                colour: "bg-accent/55",
                figures: months.map((month) => month.headcount),
              },
            ]}
          />
        </Card>
      )}
      <Card title={t("overview-page.attention.title")}>
        {attention.length === 0 && <p className="text-muted">{t("overview-page.attention.none")}</p>}
        <ul className="empty:hidden">
          {attention.map((figure) => (
            <li key={figure.query}>
              <Link prefetch={false} href={listOf(figure)} className={`${ROW_LINK} justify-between`}>
                {figure.label}
                <span className="rounded-full bg-warning-soft px-2 font-medium text-warning tabular-nums">
                  {locale.number(figure.count)}
                </span>
              </Link>
            </li>
          ))}
        </ul>
      </Card>
      {departments && (
        <Card title={t("overview-page.largestDepartments")}>
          <Bars figures={departments} />
        </Card>
      )}
      {locations && (
        <Card title={t("overview-page.largestLocations")}>
          <Bars figures={locations} />
        </Card>
      )}
      {months && (
        <Card title={t("overview-page.charts.turnover")}>
          <Columns
            series={[
              {
                name: t("overview-page.charts.joined"),
                colour: "bg-accent",
                figures: year.map(({ joiners }) => joiners),
              },
              {
                name: t("overview-page.charts.left"),
                colour: "bg-warning",
                figures: year.map(({ leavers }) => leavers),
              },
            ]}
          />
        </Card>
      )}
      {may.seeHistory && <RecentChanges />}
      <div className="flex min-w-0 flex-col gap-3 empty:hidden">
        {birthdays && <Coming layer="birthdays" items={birthdays} total={overview.birthdayCount} />}
        {anniversaries && <Coming layer="anniversaries" items={anniversaries} total={overview.anniversaryCount} />}
      </div>
    </div>
  );
}

function Contents({ may }: { may: Rights }): ReactNode {
  const query = useApiQuery<Overview>(`overview?today=${dayText(new Date())}`);
  return (
    <Loaded query={query}>
      {(overview) => (overview.total > 0 ? <Figures {...{ overview, may }} /> : <FirstSteps may={may} />)}
    </Loaded>
  );
}

export function OverviewPage({ may }: { may: Rights }): ReactNode {
  return (
    <>
      <h1 className="flex h-12 shrink-0 items-center border-b px-4 text-base font-semibold">{t("pages.overview")}</h1>
      <div className="flex-1 overflow-y-auto">
        <div className="mx-auto flex min-h-full max-w-6xl flex-col p-4">
          {may.read ? (
            <Contents may={may} />
          ) : (
            <EmptyState
              icon={LayoutDashboard}
              title={t("overview-page.denied.title")}
              text={t("overview-page.denied.text")}
            />
          )}
        </div>
      </div>
    </>
  );
}
