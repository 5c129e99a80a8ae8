import type { ReactNode } from "react";
import { useLocale } from "@/lib/client/locale";
import type { Paged } from "@/lib/contracts/history";
import { t } from "@/lib/messages/translate";
import { Button } from "./button";

/** For a list that is no grid. It is absent while there is one page. */
export function Paging({
  list: { page, pageSize, total },
  onPage,
}: {
  list: Paged<unknown>;
  onPage: (page: number) => void;
}): ReactNode {
  const locale = useLocale();
  if (page === 1 && total <= pageSize) return null;
  const numberAt = (position: number): string => locale.number(Math.min(position, total));
  const [first, last] = [numberAt((page - 1) * pageSize + 1), numberAt(page * pageSize)];
  const step = (label: string, to: number, isPossible: boolean): ReactNode => (
    <Button aria-disabled={!isPossible} onClick={() => isPossible && onPage(to)}>
      {label}
    </Button>
  );
  return (
    <div className="flex items-center gap-2 py-2 text-muted tabular-nums">
      <span className="mr-auto">{t("shell.paging.range", { first, last, total: locale.number(total) })}</span>
      {step(t("shell.paging.previous"), page - 1, page > 1)}
      {step(t("shell.paging.next"), page + 1, page * pageSize < total)}
    </div>
  );
}
