import { once } from "node:events";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { operatorAccess } from "../core/access/access";
import { loadCatalog } from "../core/access/catalog";
import {
  createFirstAdministrator,
  issueSetupToken,
  needsSetup,
  SETUP_LINK_HOURS,
} from "../features/identity/accounts/first-administrator";
import { startBackgroundWork } from "../host/background-work";
import { startRuntime } from "../host/start-runtime";
import { startWebServer, type HostOptions, type WebServer } from "../host/web-server";
import { rememberAddress } from "../platform/config/public-address";
import type { Settings } from "../platform/config/settings";
import { adoptSecret, installationMark, isOwnSecret } from "../platform/db/installation";
import { logError } from "../platform/log/log";
import { runtime } from "../platform/runtime";
import { addDemoEmployees, isEmptyDatabase } from "./demo/add-demo-employees";
import { interruption, report } from "./terminal";

const DEMO_EMPLOYEES = 240;

/** Gives the token of a set-up link where one is needed. */
async function provideAdministrator({ firstAdministrator }: Settings): Promise<string | undefined> {
  if (!(await needsSetup())) return undefined;
  if (!firstAdministrator) return issueSetupToken();
  report(t("command.serve.creatingAdministrator", { emailAddress: firstAdministrator.emailAddress }));
  await createFirstAdministrator({ name: t("access.administrator.name"), ...firstAdministrator });
  return undefined;
}

/** Says what would make several instances, or a proxy, misbehave. A restore while running brings another mark. */
async function watchInstallation({ origin, trustedProxies }: Settings): Promise<void> {
  const { pool, secret, notifications } = runtime();
  await adoptSecret(pool, secret);
  if (!(await isOwnSecret(pool, secret))) console.error(t("platform.otherSecret"));
  if (!origin && trustedProxies.rules.length > 0) console.error(t("command.serve.behindProxy"));
  const readMark = (): Promise<unknown> => installationMark(pool).then((mark) => (runtime().mark = mark));
  notifications.subscribe({
    channel: "muster_restored",
    onMessage: () => void readMark().catch((error: unknown) => logError("after a restore", error)),
  });
}

function reload({ tls }: Settings, server: Promise<WebServer>): void {
  if (!tls) return console.error(t("command.serve.noCertificate"));
  server
    .then(({ reloadCertificate }) => reloadCertificate())
    .then(
      () => console.error(t("command.serve.certificateRead")),
      (error: unknown) => console.error(t("command.serve.certificateKept", { cause: messageOf(error) })),
    );
}

function announce(address: string, setupToken: string | undefined): void {
  const lines = ["", t("command.serve.running", { address })];
  if (setupToken) {
    lines.push("", t("command.serve.setupLink", { hours: SETUP_LINK_HOURS }));
    lines.push(`${address}/setup?token=${setupToken}`);
  }
  console.log([...lines, "", t("command.serve.howToStop")].join("\n"));
}

export async function serve(
  settings: Settings,
  { demo = false, ...host }: HostOptions & { demo?: boolean },
): Promise<void> {
  const signal = interruption({ onReload: () => reload(settings, starting) });
  const interrupted = once(signal, "abort");
  const starting = startWebServer(settings, host);
  const server = await starting;
  let closeDatabase: (() => Promise<void>) | undefined;
  let stopJobs: (() => Promise<void>) | undefined;
  try {
    closeDatabase = await startRuntime(settings, { report, asServer: true });
    if (demo && (await isEmptyDatabase())) {
      report(t("command.serve.makingUp"));
      await addDemoEmployees(operatorAccess(await loadCatalog(runtime().pool)), DEMO_EMPLOYEES, {
        signal,
        withPersons: true,
        now: Date.now(),
      });
    }
    await watchInstallation(settings);
    const setupToken = await provideAdministrator(settings);
    rememberAddress(settings, server.address);
    await server.open();
    stopJobs = startBackgroundWork();
    announce(settings.origin ?? server.address, setupToken);
    await interrupted;
    report(t("command.serve.stopping"));
    // This ends the live streams, which the server would otherwise wait for.
    await runtime().notifications.close();
  } finally {
    await Promise.all([server.close(), stopJobs?.()]);
    await closeDatabase?.();
  }
}
