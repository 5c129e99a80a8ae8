import type { UseQueryResult } from "@tanstack/react-query";
import { CloudAlert, Inbox, LoaderCircle, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { loginPath } from "@/lib/contracts/return-path";
import { Problem } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { nounsOf, pathOf, type RecordPage } from "@/lib/resources/model/resource";
import { Button, ButtonLink } from "../ui/button";
import { EmptyState } from "../ui/empty-state";
import { useGrid } from "./state/grid-context";

/** What stands in place of the rows: failed, loading, nothing matches, or nothing here yet. */
export function ListState({ list }: { list: UseQueryResult<RecordPage> }): ReactNode {
  const { resource, abilities, query, changeQuery } = useGrid();
  const nouns = nounsOf(resource);
  const clear = (query.q !== "" || query.filters.length > 0) && (
    <Button onClick={() => changeQuery({ q: "", filters: [] })}>{t("grid.states.clearFilters")}</Button>
  );

  if (list.error instanceof Problem && list.error.status === 401) {
    return (
      <EmptyState icon={CloudAlert} title={t("grid.states.signedOut")} text={t("grid.states.signInAgain")}>
        <Button variant="primary" onClick={() => location.assign(loginPath(location.pathname + location.search))}>
          {t("grid.states.signIn")}
        </Button>
      </EmptyState>
    );
  }
  if (list.error) {
    return (
      <EmptyState icon={CloudAlert} title={t("grid.states.failed", nouns)} text={list.error.message}>
        <Button onClick={() => void list.refetch()}>{t("common.retry")}</Button>
        {clear}
        {list.error instanceof Problem && list.error.status === 403 && query.sort.length > 0 && (
          <Button onClick={() => changeQuery({ sort: [] })}>{t("grid.states.clearSort")}</Button>
        )}
      </EmptyState>
    );
  }
  if (!list.data || list.isPlaceholderData || list.data.total > 0) {
    return (
      <LoaderCircle
        role="img"
        aria-label={t("shell.loading")}
        className="m-auto size-6 text-muted motion-safe:animate-spin"
      />
    );
  }
  if (clear) {
    return (
      <EmptyState icon={SearchX} title={t("grid.states.noMatch")} text={t("grid.states.noMatchDetail", nouns)}>
        {clear}
      </EmptyState>
    );
  }
  const may = (action: "create" | "import"): boolean => abilities.actions.includes(action);
  return (
    <EmptyState
      icon={Inbox}
      title={t("grid.states.empty", nouns)}
      text={may("import") ? t("grid.states.importOrAdd") : t("grid.states.listedHere")}
    >
      {may("import") && (
        <ButtonLink variant="primary" href={`${pathOf(resource)}/import`}>
          {t("grid.states.importFile")}
        </ButtonLink>
      )}
      {may("create") && <ButtonLink href={`${pathOf(resource)}/new`}>{t("grid.states.addOne")}</ButtonLink>}
    </EmptyState>
  );
}
