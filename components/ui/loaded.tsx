import type { UseQueryResult } from "@tanstack/react-query";
import { CloudAlert, LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "./button";
import { EmptyState } from "./empty-state";

/** What a query gave, or else that it is loading or has failed. */
export function Loaded<Data>({
  query,
  children,
}: {
  query: UseQueryResult<Data>;
  children: (data: Data) => ReactNode;
}): ReactNode {
  if (query.error) {
    return (
      <EmptyState icon={CloudAlert} title="This could not be loaded" text={query.error.message}>
        <Button onClick={() => void query.refetch()}>Retry</Button>
      </EmptyState>
    );
  }
  if (query.data !== undefined) return children(query.data);
  return (
    <LoaderCircle role="img" aria-label="Loading" className="mx-auto my-6 size-5 text-muted motion-safe:animate-spin" />
  );
}
