import Link from "next/link";
import { useState, type ReactNode } from "react";
import { dayText, localTime } from "@/lib/client/days";
import { useLocale } from "@/lib/client/locale";
import { useApiQuery } from "@/lib/client/use-api-query";
import type { Paged } from "@/lib/contracts/history";
import type { ListedOccurrence } from "@/lib/contracts/occurrence";
import { t } from "@/lib/messages/translate";
import { Avatar } from "../ui/avatar";
import { Dialog } from "../ui/dialog";
import { Loaded } from "../ui/loaded";
import { Paging } from "../ui/paging";
import { Card, ROW_LINK } from "./charts";

type Layer = "birthdays" | "anniversaries";

function Celebrations({ items }: { items: ListedOccurrence[] }): ReactNode {
  const locale = useLocale();
  if (items.length === 0) return <p className="text-muted">{t("overview-page.coming.none")}</p>;
  return (
    <ul>
      {items.map(({ id, name = "", years, start }) => {
        const day = locale.format(localTime(start), { day: "numeric", month: "short" });
        return (
          <li key={id}>
            <Link prefetch={false} href={`/employees/${id}`} className={ROW_LINK}>
              <Avatar name={name} />
              <span className="mr-auto truncate">{name}</span>
              <span className="shrink-0 text-muted">
                {years === undefined ? day : t("overview-page.coming.anniversary", { years, day })}
              </span>
            </Link>
          </li>
        );
      })}
    </ul>
  );
}

function AllComing({ layer }: { layer: Layer }): ReactNode {
  const [page, setPage] = useState(1);
  const query = useApiQuery<Paged<ListedOccurrence>>(
    `overview/${layer}?today=${dayText(new Date())}&pageSize=100&page=${page}`,
  );
  return (
    <Loaded query={query}>
      {(list) => (
        <>
          <div key={list.page} className="-mx-3 overflow-y-auto px-3 py-1">
            <Celebrations items={list.items} />
          </div>
          <Paging list={list} onPage={setPage} />
        </>
      )}
    </Loaded>
  );
}

/** The nearest few, and a way to all of the next two weeks. */
export function Coming({
  layer,
  items,
  total = 0,
}: {
  layer: Layer;
  items: ListedOccurrence[];
  total: number | undefined;
}): ReactNode {
  const locale = useLocale();
  const [showsAll, setShowsAll] = useState(false);
  return (
    <Card title={t(`overview-page.coming.${layer}`)}>
      <Celebrations items={items} />
      {total > items.length && (
        <button type="button" className="link cursor-pointer self-start" onClick={() => setShowsAll(true)}>
          {t("overview-page.coming.all", { count: locale.number(total) })}
        </button>
      )}
      {showsAll && (
        <Dialog title={t(`overview-page.coming.${layer}`)} onClose={() => setShowsAll(false)}>
          <AllComing layer={layer} />
        </Dialog>
      )}
    </Card>
  );
}
