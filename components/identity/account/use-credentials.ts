import { useQuery } from "@tanstack/react-query";
import { toast } from "sonner";
import { api } from "@/lib/client/api";
import type { Credentials } from "@/lib/contracts/account";
import { loginPath } from "@/lib/contracts/return-path";
import { messageOf, Problem } from "@/lib/messages/problem";

export interface Account {
  credentials: Credentials;
  refresh: () => void;
  /** Makes a call that has no body, and then shows its outcome. */
  act: (method: "POST" | "DELETE", path: string) => void;
  /** Deletes something below the account's address, such as `keys/3`. Absent for a reader who may not. */
  revoke: ((path: string) => void) | undefined;
}

export function useCredentials(userId: number, first: Credentials, mayRevoke: boolean): Account {
  const { data, refetch } = useQuery({
    queryKey: ["credentials", userId],
    queryFn: async () => (await api<Credentials>("GET", `accounts/${userId}`)).data,
    initialData: first,
    gcTime: 0,
  });
  const refresh = (): void => void refetch();
  async function attempt(method: "POST" | "DELETE", path: string): Promise<void> {
    await api(method, path);
    const { error } = await refetch();
    // Unlinking a login ends this session too, if it was opened through that.
    if (error instanceof Problem && error.status === 401) location.assign(loginPath(location.pathname));
  }
  const act: Account["act"] = (method, path) =>
    void attempt(method, path).catch((error: unknown) => toast.error(messageOf(error)));
  const revoke = (path: string): void => act("DELETE", `accounts/${userId}/${path}`);
  return { credentials: data, refresh, act, revoke: mayRevoke ? revoke : undefined };
}
