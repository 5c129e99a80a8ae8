"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { api } from "@/lib/client/api";
import { accountStatuses, type AccountStatus } from "@/lib/contracts/account";
import { users } from "@/lib/resources/declared/users";

/** Marks a user in a list. All that are listed with them share one request. */
export function StatusBadge({ id, among }: { id: number; among: readonly { id: number }[] }): ReactNode {
  const ids = among.map((user) => user.id).join();
  const { data } = useQuery({
    queryKey: ["statuses", users.name, ids],
    queryFn: async () =>
      (await api<{ items: { id: number; status: AccountStatus }[] }>("GET", `accounts?ids=${ids}`)).data,
    placeholderData: keepPreviousData,
    // Scrolling brings new rows, which need not ask again.
    refetchOnMount: false,
    gcTime: 0,
  });
  const status = data?.items.find((item) => item.id === id)?.status ?? "ready";
  return status !== "ready" && <Badge>{accountStatuses[status]}</Badge>;
}
