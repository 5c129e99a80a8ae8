import { useState, type ReactNode } from "react";
import { useApiQuery } from "@/lib/client/use-api-query";
import type { HistoryEntry, Paged } from "@/lib/contracts/history";
import { t } from "@/lib/messages/translate";
import type { Resource } from "@/lib/resources/model/resource";
import { Loaded } from "../ui/loaded";
import { Paging } from "../ui/paging";
import { Section } from "../ui/section";
import { Byline, ChangedFields } from "./change-parts";
import { UndoButton } from "./undo-button";

export function RecordHistory({ resource, id }: { resource: Resource; id: number }): ReactNode {
  const [page, setPage] = useState(1);
  const query = useApiQuery<Paged<HistoryEntry>>(`${resource.name}/${id}/history?pageSize=10&page=${page}`);
  return (
    <Section title={t("pages.history")}>
      <Loaded query={query}>
        {(list) => (
          <>
            <ol className="flex flex-col gap-4">
              {list.items.map((change) => (
                <li key={change.version} className="flex flex-col gap-1">
                  <div className="flex items-start gap-2">
                    <div className="flex-1 leading-5">
                      <p className="font-medium">
                        {t(`history-page.actions.${change.action}`)}
                        {(!change.isAlone || change.occasion) && (
                          <span className="font-normal text-muted"> ({change.summary})</span>
                        )}
                      </p>
                      <Byline {...change} />
                    </div>
                    {/* A change set that did more is undone from the History page, where all of it shows. */}
                    {change.mayUndo && change.action === "update" && change.isAlone && <UndoButton {...change} />}
                  </div>
                  <ChangedFields change={change} />
                </li>
              ))}
            </ol>
            {list.total === 0 && <p className="text-muted">{t("history-page.unchanged")}</p>}
            <Paging list={list} onPage={setPage} />
          </>
        )}
      </Loaded>
    </Section>
  );
}
