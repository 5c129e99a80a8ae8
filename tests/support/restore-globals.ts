// Test files share a process, so each must leave it as it was. Vitest itself restores spies.
import { afterAll, vi } from "vitest";

vi.stubGlobal("fetch", fetch);
vi.stubGlobal("musterRuntime", undefined);
afterAll(() => void vi.useRealTimers().unstubAllEnvs().unstubAllGlobals());
