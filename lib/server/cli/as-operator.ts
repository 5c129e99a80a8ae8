import type { Settings } from "../config/settings";
import { loadCatalog } from "../custom-fields/catalog";
import { runtime } from "../runtime";
import { operatorAccess, type Access } from "../identity/access";
import { startRuntime } from "../start-runtime";
import { clearProgress, interruption, showProgress } from "./terminal";

/** Runs a command's work on an up-to-date database, and closes that afterwards, also on Ctrl+C. */
export async function asOperator<Result>(
  settings: Settings,
  work: (access: Access, signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const signal = interruption();
  const close = await startRuntime(settings, { report: showProgress });
  try {
    return await work(operatorAccess(await loadCatalog(runtime().pool)), signal);
  } finally {
    await close();
    clearProgress();
  }
}
