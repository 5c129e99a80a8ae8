import { clsx } from "clsx";
import { ChevronRight } from "lucide-react";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import { useApiQuery } from "@/lib/client/use-api-query";
import type { ChangeSet, Paged, RecordChange } from "@/lib/contracts/history";
import { rich, t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { pathOf } from "@/lib/resources/model/resource";
import { resourceNamed } from "@/lib/resources/registry";
import { Loaded } from "../ui/loaded";
import { Paging } from "../ui/paging";
import { Byline, ChangedFields } from "./change-parts";
import { UndoButton } from "./undo-button";

/** With `about`, only the changes to records of that name, until all are asked for. */
function Changes({ id, about: searched }: { id: number; about: string }): ReactNode {
  const [about, setAbout] = useState(searched);
  const [page, setPage] = useState(1);
  const query = useApiQuery<Paged<RecordChange>>(
    `change-sets/${id}?pageSize=20&page=${page}&about=${encodeURIComponent(about)}`,
  );
  function showAll(): void {
    setAbout("");
    setPage(1);
  }
  return (
    <Loaded query={query}>
      {(list) => (
        <div className="flex flex-col gap-3 pb-3 pl-6">
          {list.items.map((change) => (
            <div key={`${change.resource} ${change.recordId} ${change.version}`}>
              <p className="leading-6 wrap-anywhere">
                {rich(`history-page.changes.${change.action}`, {
                  title: change.title,
                  record: (chunks) =>
                    change.isInTrash ? (
                      <b className="font-medium">{chunks}</b>
                    ) : (
                      <Link
                        prefetch={false}
                        className="link"
                        href={`${pathOf(resourceNamed(change.resource))}/${change.recordId}`}
                      >
                        {chunks}
                      </Link>
                    ),
                })}
              </p>
              <ChangedFields change={change} />
            </div>
          ))}
          {list.total === 0 && !about && <p className="text-muted">{t("history-page.changeSet.erased")}</p>}
          {about && (
            <p className="text-muted wrap-anywhere">
              {t("history-page.changeSet.onlyAbout", { name: quote(about) })}{" "}
              <button type="button" className="link cursor-pointer" onClick={showAll}>
                {t("history-page.changeSet.showAll")}
              </button>
            </p>
          )}
          <Paging list={list} onPage={setPage} />
        </div>
      )}
    </Loaded>
  );
}

export function ChangeSetRow({
  set,
  about = "",
  mayUndo,
}: {
  set: ChangeSet;
  about?: string;
  mayUndo: boolean;
}): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <li>
      <div className="flex items-center gap-2 py-2">
        <div className="min-w-0 flex-1 leading-5">
          <button
            type="button"
            aria-expanded={isOpen}
            className="flex cursor-pointer gap-2 rounded text-left font-medium"
            onClick={() => setOpen(!isOpen)}
          >
            <ChevronRight className={clsx("mt-0.5 size-4 shrink-0 text-muted", isOpen && "rotate-90")} />
            {set.summary}
          </button>
          <div className="pl-6">
            {set.about && (
              <p className="truncate">
                <bdi>{set.about}</bdi>
              </p>
            )}
            <Byline {...set} />
          </div>
        </div>
        {set.isUndone && (
          <span className="rounded-full bg-hover px-2 py-0.5 text-xs text-muted">
            {t("history-page.changeSet.undone")}
          </span>
        )}
        {/* An undo may have left some of it alone, so an undone one can be tried again once it is open. */}
        {mayUndo && set.mayUndo && (isOpen || !set.isUndone) && (
          <UndoButton changeSetId={set.id} summary={set.summary} />
        )}
      </div>
      {isOpen && <Changes key={about} id={set.id} about={about} />}
    </li>
  );
}
