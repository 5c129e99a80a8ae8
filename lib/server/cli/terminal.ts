import { isatty } from "node:tty";
import { t } from "@/lib/messages/translate";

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

/**
 * Aborts on Ctrl+C or a request to end. Later signals are swallowed: npm passes on the one that the terminal sent too.
 * With `onReload`, SIGHUP calls that instead, unless it comes from a terminal that has closed.
 */
export function interruption({ onReload }: { onReload?: () => void } = {}): AbortSignal {
  const controller = new AbortController();
  const abort = (): void => controller.abort(new Error(t("command.interrupted")));
  const terminals = [0, 1, 2].filter((descriptor) => isatty(descriptor));
  // Windows has no such signal to send, and raises it only when the console closes.
  const isHungUp = (): boolean => process.platform === "win32" || terminals.some((descriptor) => !isatty(descriptor));
  process.on("SIGINT", abort).on("SIGTERM", abort);
  process.on("SIGHUP", () => (onReload && !isHungUp() ? onReload() : abort()));
  return controller.signal;
}
