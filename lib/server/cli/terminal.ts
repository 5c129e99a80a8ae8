/** Steps and progress go to standard error, which leaves standard output to a command's result. */
export function report(step: string): void {
  clearProgress();
  console.error(`${step}…`);
}

export function showProgress(step: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${step}…`);
}

export function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
}

/** A message may quote a user's file, whose line ends and escape codes must not reach the terminal. */
export const asOneLine = (text: string): string => text.replace(/\p{Cc}+/gu, " ");

/** Aborts on Ctrl+C or a request to end. Later signals are swallowed: npm passes on the one that the terminal sent too. */
export function interruption({ alsoOnHangUp = true } = {}): AbortSignal {
  const controller = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM", ...(alsoOnHangUp ? ["SIGHUP"] : [])]) {
    process.on(signal, () => controller.abort(new Error("Interrupted.")));
  }
  return controller.signal;
}
