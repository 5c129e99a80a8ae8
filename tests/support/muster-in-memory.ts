import { afterAll, beforeAll, beforeEach } from "vitest";
import { createFirstAdministrator } from "@/lib/server/features/identity/accounts/first-administrator";
import { startBackgroundWork } from "@/lib/server/host/background-work";
import { installFeatures } from "@/lib/server/host/install-features";
import { startRuntime } from "@/lib/server/host/start-runtime";
import { parseSettings } from "@/lib/server/platform/config/settings";
import { runtime } from "@/lib/server/platform/runtime";
import { apiClient } from "./api-client";
import { EMPTY_RECORDS } from "./database";
import { handle } from "./memory-host";
import { migratedDatabase } from "./ready-made";
import { scratchFolder } from "./scratch";
import { addUser, ADMIN } from "./users";

export const ORIGIN = "http://muster.test";

export const sql = async (text, values?) => (await runtime().pool.query(text, values)).rows;
export const clientOf = (user?) => apiClient(handle, ORIGIN, user);
export const admin = clientOf(ADMIN);
export const anonymous = clientOf();

/** A client for a new user with these roles. */
export async function userWith(...roles) {
  const user = await addUser(sql, ...roles);
  return { ...clientOf(user), user };
}

/** Runs Muster in this process for a test file, on a database of its own that is emptied before each test. */
export function runMuster({
  withAdministrator = true,
  keepRecords = false,
  withJobs = false,
  settings = () => ({}),
} = {}) {
  let close, stopJobs, folder;
  beforeAll(async () => {
    const environment = {
      DATABASE_URL: await migratedDatabase(),
      AUTH_SECRET: "s".repeat(32),
      AUTH_URL: ORIGIN,
      MUSTER_DATA: (folder = scratchFolder()).path,
    };
    const parsed = parseSettings({ ...environment, ...(await settings()) });
    installFeatures(parsed.disabledFeatures);
    close = await startRuntime(parsed, { report() {} });
    stopJobs = withJobs && startBackgroundWork();
    if (withAdministrator)
      await createFirstAdministrator({ name: "Admin", emailAddress: ADMIN.email, password: ADMIN.password });
  });
  if (!keepRecords) beforeEach(async () => void (await sql(EMPTY_RECORDS)));
  afterAll(async () => {
    if (stopJobs) await stopJobs();
    await close();
    installFeatures();
    folder.remove();
  });
}
