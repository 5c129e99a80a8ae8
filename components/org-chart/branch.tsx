import { clsx } from "clsx";
import { ChevronRight } from "lucide-react";
import Link from "next/link";
import { useEffect, useState, type ReactNode } from "react";
import { useLocale } from "@/lib/client/locale";
import { useApiQuery } from "@/lib/client/use-api-query";
import type { Paged } from "@/lib/contracts/history";
import type { ChartNode } from "@/lib/contracts/org-chart";
import { t } from "@/lib/messages/translate";
import { employees } from "@/lib/resources/declared/employees";
import { titleOf, type Reference } from "@/lib/resources/model/resource";
import { AbsenceMark } from "../employees/employment";
import { RecordAvatar } from "../ui/avatar";
import { Loaded } from "../ui/loaded";

export const CHART_PAGE = 100;

interface Props {
  /** The employee who was searched for, and the managers above. */
  chain: readonly number[];
  depth: number;
}

const ROW = "flex min-h-11 items-center gap-2.5 rounded-md pr-2 break-inside-avoid hover:bg-hover";
const ITEM = "outline-none focus-visible:*:first:outline-2 focus-visible:*:first:outline-accent";

/** The chart as the user left it, for when they come back from a person's page. */
const left: { openBranches: Map<number, boolean>; longerPages: Set<string>; visited?: number | undefined } = {
  openBranches: new Map(),
  longerPages: new Set(),
};

function noteVisit(id: number | undefined): void {
  left.visited = id;
}

function showFound(element: HTMLElement | null): void {
  element?.focus({ preventScroll: true });
  element?.firstElementChild?.scrollIntoView({ block: "center" });
}

function Member({ node, chain, depth, isFirst }: Props & { node: ChartNode; isFirst: boolean }): ReactNode {
  const [isOpen, setOpen] = useState(
    chain.includes(node.id) || (left.openBranches.get(node.id) ?? (depth === 0 && isFirst)),
  );
  useEffect(() => void left.openBranches.set(node.id, isOpen), [node.id, isOpen]);
  const [wasVisited] = useState(left.visited === node.id);
  useEffect(() => {
    if (wasVisited) noteVisit(undefined);
  }, [wasVisited]);
  const [name, isFound, hasReports] = [titleOf(employees, node), chain.at(-1) === node.id, node.reports > 0];
  const role = [node.designation, (node.department as Reference | null | undefined)?.name]
    .filter((part) => typeof part === "string")
    .join(", ");
  const reports = t("org-chart-page.reports", { count: node.reports, number: useLocale().number(node.reports) });
  return (
    <li
      ref={isFound || wasVisited ? showFound : undefined}
      role="treeitem"
      aria-expanded={hasReports ? isOpen : undefined}
      aria-selected={isFound}
      tabIndex={depth === 0 && isFirst ? 0 : -1}
      className={ITEM}
    >
      <div
        className={clsx(ROW, hasReports && "cursor-pointer", isFound && "bg-accent-soft")}
        onClick={() => setOpen(!isOpen)}
      >
        <ChevronRight
          className={clsx("ml-1 size-4 shrink-0 text-muted", isOpen && "rotate-90", !hasReports && "invisible")}
        />
        <RecordAvatar resource={employees} record={node} size="medium" />
        <div className="min-w-0 leading-4">
          <Link
            prefetch={false}
            tabIndex={-1}
            href={`/employees/${node.id}`}
            className="font-medium hover:underline"
            onClick={(event) => {
              event.stopPropagation();
              noteVisit(node.id);
            }}
          >
            {name}
          </Link>
          <AbsenceMark record={node} />
          <p className="truncate text-xs text-muted">{role}</p>
        </div>
        {hasReports && <span className="ml-auto shrink-0 text-xs text-muted tabular-nums">{reports}</span>}
      </div>
      {isOpen && hasReports && (
        <ul role="group" className="ml-3 border-l pl-1 sm:pl-4">
          <Branch managerId={node.id} chain={chain} depth={depth + 1} />
        </ul>
      )}
    </li>
  );
}

/** A page of a manager's reports, and the next page when it is asked for or holds the way to the one who was searched for. */
export function Branch({
  managerId,
  chain,
  depth,
  page = 1,
}: Props & { managerId?: number | undefined; page?: number }): ReactNode {
  const query = useApiQuery<Paged<ChartNode>>(
    `org-chart?pageSize=${CHART_PAGE}&page=${page}${managerId ? `&managerId=${managerId}` : ""}`,
  );
  const place = [managerId, page].join();
  const [wantsMore, setWantsMore] = useState(left.longerPages.has(place));
  const locale = useLocale();
  if (!query.data) {
    return (
      <li role="treeitem" aria-selected={false} tabIndex={-1}>
        <Loaded query={query}>{() => null}</Loaded>
      </li>
    );
  }
  const { items, total } = query.data;
  const sought =
    chain[depth - 1] === managerId && !items.some(({ id }) => id === chain[depth]) ? chain[depth] : undefined;
  const rest = total - page * CHART_PAGE;
  return (
    <>
      {items.map((node, at) => (
        <Member key={node.id} {...{ node, chain, depth }} isFirst={at === 0 && page === 1} />
      ))}
      {rest > 0 &&
        (wantsMore || sought ? (
          <Branch {...{ managerId, depth }} chain={sought ? chain : []} page={page + 1} />
        ) : (
          <li role="treeitem" aria-selected={false} tabIndex={-1} className={ITEM}>
            <div
              className={`${ROW} cursor-pointer pl-8 text-accent`}
              onClick={({ currentTarget }) => {
                (currentTarget.parentElement?.previousElementSibling as HTMLElement | null)?.focus();
                left.longerPages.add(place);
                setWantsMore(true);
              }}
            >
              {t("org-chart-page.showMore", { count: locale.number(rest) })}
            </div>
          </li>
        ))}
    </>
  );
}
