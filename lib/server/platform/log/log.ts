import { exchanges } from "./exchange";

const shared = globalThis as { musterErrorFile?: ((line: string) => void) | undefined };

/** Errors always go to standard error. A server keeps them in a file as well. */
export function keepErrorsIn(write: ((line: string) => void) | undefined): void {
  shared.musterErrorFile = write;
}

/**
 * Writes one line of JSON, and gives the id of the request that it happened in. It leaves out an error's other members,
 * where PostgreSQL puts the values of a row.
 */
export function logError(context: string, error: unknown): string | undefined {
  const cause = error instanceof Error ? (error.stack ?? error.message) : String(error);
  const requestId = exchanges.getStore()?.id;
  const line = JSON.stringify({ time: new Date().toISOString(), level: "error", requestId, context, cause });
  console.error(line);
  shared.musterErrorFile?.(line);
  return requestId;
}
