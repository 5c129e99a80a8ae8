import { message } from "@/lib/messages/translate";
import { unseal } from "@/lib/server/platform/secrets";
import { CredentialsRefused, Dav } from "./dav";
import { accessTokenFor } from "./google";

/** With no user name, the secret is Google's refresh token. */
export async function davWith(username: string | null, secret: string, signal?: AbortSignal): Promise<Dav> {
  if (username === null) return new Dav(`Bearer ${await accessTokenFor(secret)}`, signal);
  return new Dav(`Basic ${Buffer.from(`${username}:${secret}`).toString("base64")}`, signal);
}

export async function connect(
  account: { username: string | null; sealedSecret: string },
  signal?: AbortSignal,
): Promise<Dav> {
  const secret = unseal(account.sealedSecret);
  if (secret === undefined) throw new CredentialsRefused(message("calendar.account.otherSecret"));
  return davWith(account.username, secret, signal);
}
