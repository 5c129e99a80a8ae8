import type { ReactNode } from "react";
import { useLocale } from "@/lib/client/locale";
import type { Paged } from "@/lib/contracts/history";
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
  const [first, last] = [(page - 1) * pageSize + 1, page * pageSize].map((n) => locale.number(Math.min(n, total)));
  const step = (label: string, to: number, isPossible: boolean): ReactNode => (
    <Button aria-disabled={!isPossible} onClick={() => isPossible && onPage(to)}>
      {label}
    </Button>
  );
  return (
    <div className="flex items-center gap-2 py-2 text-muted tabular-nums">
      <span className="mr-auto">
        {first}–{last} of {locale.number(total)}
      </span>
      {step("Previous", page - 1, page > 1)}
      {step("Next", page + 1, page * pageSize < total)}
    </div>
  );
}
