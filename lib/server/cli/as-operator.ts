import { operatorAccess, type Access } from "../core/access/access";
import { loadCatalog } from "../core/access/catalog";
import { startRuntime } from "../host/start-runtime";
import type { Settings } from "../platform/config/settings";
import { runtime } from "../platform/runtime";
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
