import type { UseQueryResult } from "@tanstack/react-query";
import { CloudAlert, LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import { t } from "@/lib/messages/translate";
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
      <EmptyState icon={CloudAlert} title={t("shell.failed.part")} text={query.error.message}>
        <Button onClick={() => void query.refetch()}>{t("common.retry")}</Button>
      </EmptyState>
    );
  }
  if (query.data !== undefined) return children(query.data);
  return (
    <LoaderCircle
      role="img"
      aria-label={t("shell.loading")}
      className="mx-auto my-6 size-5 text-muted motion-safe:animate-spin"
    />
  );
}
