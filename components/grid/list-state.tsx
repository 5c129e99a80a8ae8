import type { UseQueryResult } from "@tanstack/react-query";
import { CloudAlert, Inbox, LoaderCircle, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { loginPath } from "@/lib/contracts/return-path";
import { Problem } from "@/lib/messages/problem";
import { pathOf, type RecordPage } from "@/lib/resources/model/resource";
import { Button, ButtonLink } from "../ui/button";
import { EmptyState } from "../ui/empty-state";
import { useGrid } from "./state/grid-context";

/** What stands in place of the rows: failed, loading, nothing matches, or nothing here yet. */
export function ListState({ list }: { list: UseQueryResult<RecordPage> }): ReactNode {
  const { resource, abilities, query, changeQuery } = useGrid();
  const plural = resource.plural.toLowerCase();
  const clear = (query.q !== "" || query.filters.length > 0) && (
    <Button onClick={() => changeQuery({ q: "", filters: [] })}>Clear filters</Button>
  );

  if (list.error instanceof Problem && list.error.status === 401) {
    return (
      <EmptyState icon={CloudAlert} title="You have been signed out" text="Sign in again to come back to this list.">
        <Button variant="primary" onClick={() => location.assign(loginPath(location.pathname + location.search))}>
          Sign in
        </Button>
      </EmptyState>
    );
  }
  if (list.error) {
    return (
      <EmptyState icon={CloudAlert} title={`The ${plural} could not be loaded`} text={list.error.message}>
        <Button onClick={() => void list.refetch()}>Retry</Button>
        {clear}
        {list.error instanceof Problem && list.error.status === 403 && query.sort.length > 0 && (
          <Button onClick={() => changeQuery({ sort: [] })}>Clear the sort</Button>
        )}
      </EmptyState>
    );
  }
  if (!list.data || list.isPlaceholderData || list.data.total > 0) {
    return (
      <LoaderCircle role="img" aria-label="Loading" className="m-auto size-6 text-muted motion-safe:animate-spin" />
    );
  }
  if (clear) {
    return (
      <EmptyState icon={SearchX} title="Nothing matches" text={`No ${plural} match this search and these filters.`}>
        {clear}
      </EmptyState>
    );
  }
  const may = (action: "create" | "import"): boolean => abilities.actions.includes(action);
  return (
    <EmptyState
      icon={Inbox}
      title={`No ${plural} yet`}
      text={
        may("import")
          ? "Import the list you already have as a spreadsheet, or add them one by one."
          : "They will be listed here."
      }
    >
      {may("import") && (
        <ButtonLink variant="primary" href={`${pathOf(resource)}/import`}>
          Import a file
        </ButtonLink>
      )}
      {may("create") && <ButtonLink href={`${pathOf(resource)}/new`}>Add one</ButtonLink>}
    </EmptyState>
  );
}
