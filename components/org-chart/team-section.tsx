"use client";

import { ChevronRight } from "lucide-react";
import Link from "next/link";
import { Fragment, type ReactNode } from "react";
import { useLocale } from "@/lib/client/locale";
import { useApiQuery } from "@/lib/client/use-api-query";
import type { Paged } from "@/lib/contracts/history";
import { SHOWN_REPORTS } from "@/lib/contracts/org-chart";
import { t } from "@/lib/messages/translate";
import { employees } from "@/lib/resources/declared/employees";
import { titleOf, type RecordData } from "@/lib/resources/model/resource";
import { RecordAvatar } from "../ui/avatar";
import { Section } from "../ui/section";

/** As the server had it when it made the page. */
interface Team {
  chain: { items: RecordData[] };
  reports: Paged<RecordData>;
}

interface PeopleProps {
  label: string;
  people: RecordData[];
  between?: ReactNode;
  children?: ReactNode;
}

function People({ label, people, between, children }: PeopleProps): ReactNode {
  if (people.length === 0) return null;
  return (
    <div role="group" aria-label={label} className="flex gap-3">
      <p className="w-20 shrink-0 leading-7 text-muted">{label}</p>
      <div className="flex min-w-0 flex-wrap items-center gap-1.5">
        {people.map((person, at) => (
          <Fragment key={person.id}>
            {at > 0 && between}
            <Link
              prefetch={false}
              href={`/employees/${person.id}`}
              className="flex h-7 max-w-full items-center gap-1.5 rounded-full border pr-2.5 pl-1 hover:bg-hover"
            >
              <RecordAvatar resource={employees} record={person} />
              <span className="truncate">{titleOf(employees, person)}</span>
            </Link>
          </Fragment>
        ))}
        {children}
      </div>
    </div>
  );
}

export function TeamSection({ id, team, hasChart }: { id: number; team: Team; hasChart: boolean }): ReactNode {
  const locale = useLocale();
  const chain = useApiQuery<Team["chain"]>(`org-chart/${id}`).data ?? team.chain;
  const { items, total } =
    useApiQuery<Team["reports"]>(`org-chart?managerId=${id}&pageSize=${SHOWN_REPORTS}`).data ?? team.reports;
  if (chain.items.length < 2 && total === 0) return null;
  return (
    <Section title={t("org-chart-page.team.title")}>
      <People
        label={t("org-chart-page.team.reportsTo")}
        between={<ChevronRight className="size-4 text-muted" />}
        people={chain.items.slice(0, -1).reverse()}
      />
      <People label={t("org-chart-page.team.manages")} people={items}>
        {total > items.length && (
          <span className="text-muted">
            {t("org-chart-page.team.more", { count: locale.number(total - items.length) })}
          </span>
        )}
      </People>
      {hasChart && (
        <Link prefetch={false} href={`/org-chart?person=${id}`} className="link self-start">
          {t("org-chart-page.team.showInChart")}
        </Link>
      )}
    </Section>
  );
}
