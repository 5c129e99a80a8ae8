// What this tab wrote it has already shown. Reading the list again for that would move rows under the user's hands.
const own = new Set<number>();
const pending = new Set<Promise<unknown>>();
const PATIENCE_MS = 500;

export function noteWrite(answer: Promise<Response>): void {
  const noted = answer
    .then(({ headers }) => own.add(Number(headers.get("Change-Set-Id"))))
    .catch(() => undefined)
    .finally(() => pending.delete(noted));
  pending.add(noted);
}

/** An event may overtake the answer to the write that caused it. */
export async function isOwnWrite(changeSetId: number): Promise<boolean> {
  if (!own.has(changeSetId))
    await Promise.race([Promise.all(pending), new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);
  return own.delete(changeSetId);
}
