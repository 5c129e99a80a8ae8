import { AsyncLocalStorage } from "node:async_hooks";

/** What the host and the application tell each other about one request, for the logs. */
export interface Exchange {
  id: string;
  user?: string | null;
  /** The user whose password was tried, rightly or not. Never what was typed, which may be a password. */
  claimedUser?: string | null;
  signInFailed?: boolean;
  /** Why a page was not shown. Its answer is a redirect, whose status does not tell. */
  refusal?: "notSignedIn" | "notAllowed";
  /** Aborts when the answer has been sent, or its client has left. */
  closed?: AbortSignal;
}

// The host and each of Next's bundles load their own copy of this module.
const shared = globalThis as { musterExchanges?: AsyncLocalStorage<Exchange> };
export const exchanges = (shared.musterExchanges ??= new AsyncLocalStorage<Exchange>());

export function noteInExchange(facts: Omit<Exchange, "id">): void {
  Object.assign(exchanges.getStore() ?? {}, facts);
}
