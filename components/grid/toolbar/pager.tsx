import { ChevronFirst, ChevronLast, ChevronLeft, ChevronRight, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { useLocale } from "@/lib/client/locale";
import { t } from "@/lib/messages/translate";
import { useGrid } from "../state/grid-context";

const PAGE_SIZES = [25, 50, 100, 200, 500];

export function Pager(): ReactNode {
  const { query, changeQuery, total } = useGrid();
  const locale = useLocale();
  const { page, pageSize } = query;
  const lastPage = Math.max(1, Math.ceil(total / pageSize));
  const skipped = (page - 1) * pageSize;
  const [first, last] = [
    locale.number(Math.min(skipped + 1, total)),
    locale.number(Math.min(skipped + pageSize, total)),
  ];

  const within = (wanted: number): number => Math.min(Math.max(1, wanted), lastPage);

  // Not `disabled`, which would drop the focus on reaching the last page.
  const step = (label: string, Icon: LucideIcon, to: (from: number) => number, className?: string): ReactNode => (
    <Button
      variant="quiet"
      square
      aria-label={label}
      aria-disabled={within(to(page)) === page}
      className={className}
      onClick={() => changeQuery((current) => ({ page: within(to(current.page)) }))}
    >
      <Icon />
    </Button>
  );

  return (
    <nav
      aria-label={t("grid.paging.title")}
      className="flex h-11 shrink-0 items-center gap-1 border-t px-4 text-muted tabular-nums"
    >
      <span role="status" className="mr-auto truncate">
        {total > 0 && t("shell.paging.range", { first, last, total: locale.number(total) })}
      </span>
      <label className="mr-3 flex items-center gap-2 max-sm:hidden">
        {t("grid.paging.pageSize")}
        <select
          className="control text-ink"
          value={pageSize}
          onChange={({ target }) =>
            changeQuery({ pageSize: Number(target.value), page: Math.floor(skipped / Number(target.value)) + 1 })
          }
        >
          {[...new Set([...PAGE_SIZES, pageSize])].map((size) => (
            <option key={size}>{size}</option>
          ))}
        </select>
      </label>
      {step(t("grid.paging.first"), ChevronFirst, () => 1, "max-sm:hidden")}
      {step(t("grid.paging.previous"), ChevronLeft, (from) => from - 1)}
      <input
        key={page}
        aria-label={t("grid.paging.page")}
        inputMode="numeric"
        defaultValue={page}
        className="control w-14 px-1 text-center text-ink"
        onKeyDown={({ key, currentTarget }) =>
          key === "Enter" && changeQuery({ page: within(Number(currentTarget.value.replace(/\D/g, ""))) })
        }
        onBlur={({ target }) => (target.value = String(page))}
      />
      <span className="px-1 whitespace-nowrap">{t("grid.paging.ofPages", { pages: locale.number(lastPage) })}</span>
      {step(t("grid.paging.next"), ChevronRight, (from) => from + 1)}
      {step(t("grid.paging.last"), ChevronLast, () => lastPage, "max-sm:hidden")}
    </nav>
  );
}
