import type { Transporter } from "nodemailer";
import { t } from "@/lib/messages/translate";
import { errorCode } from "./db/errors";
import { runtime } from "./runtime";

const PATIENCE_MS = 10_000;
const TIMEOUTS = {
  dnsTimeout: PATIENCE_MS,
  connectionTimeout: PATIENCE_MS,
  greetingTimeout: PATIENCE_MS,
  socketTimeout: PATIENCE_MS,
};

async function withMailServer(work: (transport: Transporter) => Promise<unknown>): Promise<void> {
  const { mail } = runtime().settings;
  if (!mail) throw new Error(t("mail.notSetUp"));
  const { createTransport } = await import("nodemailer");
  const { parseConnectionUrl } = await import("nodemailer/lib/shared/index.js");
  // Given the address as `url`, nodemailer would ignore every option beside it. What the address says wins here too.
  const given = parseConnectionUrl(mail.url);
  const transport = createTransport({ ...TIMEOUTS, requireTLS: !!given.auth, ...given }, { from: mail.from });
  await work(transport).catch((cause: unknown) => {
    const refusesTls = errorCode(cause) === "ETLS" && cause instanceof Error && "response" in cause;
    throw given.auth && refusesTls ? new Error(t("mail.noTls"), { cause }) : cause;
  });
}

/** Plain text only, so that nothing in a name can become markup. */
export const sendMail = (to: string, subject: string, text: string): Promise<void> =>
  withMailServer((transport) => transport.sendMail({ to: { name: "", address: to }, subject, text }));

/** Throws unless the mail server greets, and takes Muster's password. It sends no mail. */
export const reachMailServer = (): Promise<void> => withMailServer((transport) => transport.verify());
