import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import type { Access } from "@/lib/server/core/access/access";
import { publicAddress } from "@/lib/server/platform/config/public-address";
import { logError } from "@/lib/server/platform/log/log";
import { sendMail } from "@/lib/server/platform/mail";
import { runtime } from "@/lib/server/platform/runtime";
import { hashToken, newToken } from "@/lib/server/platform/secrets";
import { recordEvent } from "../credentials/security-events";

const PURPOSES = {
  invitation: { page: "/invitation", hours: 7 * 24 },
  reset: { page: "/reset-password", hours: 2 },
  confirmation: { page: "/confirm-email", hours: 7 * 24 },
};
export type Purpose = keyof typeof PURPOSES;

/** An invitation for a user who has no way of signing in yet, else a reset. */
export async function passwordPurpose(userId: number): Promise<"invitation" | "reset"> {
  const user = await runtime().prisma.user.findUniqueOrThrow({ where: { id: userId }, include: { logins: true } });
  return user.passwordHash || user.logins.length > 0 ? "reset" : "invitation";
}

/** For the operator in the log, and for the user and their administrators among the account's events. */
export async function recordMailFailure(userId: number | null, purpose: Purpose, error: unknown): Promise<void> {
  logError("sending mail", error);
  await recordEvent({ userId, kind: "mailNotSent", detail: `${purpose}Failed` });
}

/** `by` is the administrator who issues it. They get the link if it is not mailed. */
export async function createLink(
  userId: number,
  purpose: Purpose,
  { by, byMail = true }: { by?: Access; byMail?: boolean } = {},
): Promise<{ expiresAt: string; link: string | null; mailError?: string }> {
  const { prisma, settings } = runtime();
  const { emailAddress } = await prisma.user.findUniqueOrThrow({ where: { id: userId } });
  const { page, hours } = PURPOSES[purpose];
  const token = newToken();
  const expiresAt = new Date(Date.now() + hours * 3_600_000);
  const link = `${publicAddress(settings)}${page}?token=${token}`;
  const tokenHash = hashToken(token);
  // A stranger who asks for a reset must not void the link that an administrator has handed out.
  await prisma.oneTimeLink.deleteMany({ where: { userId, ...(!by && { expiresAt: { lt: new Date() } }) } });
  await prisma.oneTimeLink.create({
    data: { tokenHash, purpose, expiresAt, userId, issuerId: by?.actor.userId, mailedTo: byMail ? emailAddress : null },
  });
  await recordEvent({ userId, kind: "linkIssued", detail: `${purpose}Link`, by });
  const issued = { expiresAt: expiresAt.toISOString(), link: by ? link : null };
  if (!byMail) return issued;
  try {
    await sendMail(emailAddress, t(`mail.${purpose}.subject`), t(`mail.${purpose}.text`, { link }));
    return { ...issued, link: null };
  } catch (error) {
    if (by) await prisma.oneTimeLink.updateMany({ where: { tokenHash }, data: { mailedTo: null } });
    else await prisma.oneTimeLink.deleteMany({ where: { tokenHash } });
    await recordMailFailure(userId, purpose, error);
    return { ...issued, mailError: messageOf(error) };
  }
}
