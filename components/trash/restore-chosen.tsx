import { X } from "lucide-react";
import type { ReactNode } from "react";
import { useLocale } from "@/lib/client/locale";
import type { Ticks } from "@/lib/client/use-ticks";
import type { TrashList } from "@/lib/contracts/history";
import { t } from "@/lib/messages/translate";
import { Button } from "../ui/button";
import { PageTickBox } from "../ui/page-tick-box";
import { keyOf, type Restore } from "./use-restore";

interface Props {
  list: TrashList;
  ticks: Ticks<string>;
  restore: Restore;
}

export function RestoreChosen({ list: { items, restorable }, ticks, restore }: Props): ReactNode {
  const locale = useLocale();
  const { count, isPending } = restore;
  const page = items.filter(({ mayRestore }) => mayRestore).map(keyOf);
  return (
    <div className="sticky top-0 flex min-h-12 shrink-0 flex-wrap items-center gap-x-3 gap-y-1 border-b bg-surface py-1.5">
      <label className="flex items-center gap-3">
        <PageTickBox ticks={ticks} page={page} />
        {t("trash-page.selection.page")}
      </label>
      {count < restorable && restorable > page.length && (
        <button type="button" className="link cursor-pointer" onClick={ticks.selectAll}>
          {t("trash-page.selection.all", { number: locale.number(restorable) })}
        </button>
      )}
      {count > 0 && (
        <div className="ml-auto flex gap-1">
          <Button variant="primary" aria-disabled={isPending} aria-busy={isPending} onClick={restore.ticked}>
            {t("trash-page.restore.selected", { number: locale.number(count) })}
          </Button>
          <Button variant="quiet" square aria-label={t("trash-page.selection.clear")} onClick={ticks.clear}>
            <X />
          </Button>
        </div>
      )}
    </div>
  );
}
