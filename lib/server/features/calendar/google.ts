// Google's CalDAV takes only OAuth. It uses the client that the operator has registered for signing in.
import { createHash } from "node:crypto";
import * as z from "zod";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import type { Access } from "@/lib/server/core/access/access";
import type { ProviderSettings } from "@/lib/server/platform/config/provider-settings";
import { runtime } from "@/lib/server/platform/runtime";
import { newToken, seal, unseal } from "@/lib/server/platform/secrets";
import { CredentialsRefused } from "./dav";
import { remoteFault, send } from "./send";

export const GOOGLE = {
  consent: "https://accounts.google.com/o/oauth2/v2/auth",
  token: "https://oauth2.googleapis.com/token",
  caldav: "https://apidata.googleusercontent.com/caldav/v2/",
};
const CONSENT_MS = 15 * 60_000;

const tokens = z.object({
  access_token: z.string(),
  refresh_token: z.string().optional(),
  id_token: z.string().optional(),
});

export const googleClient = (): ProviderSettings | undefined =>
  runtime().settings.providers.find(({ id }) => id === "google");

function requireClient(): ProviderSettings {
  const client = googleClient();
  if (!client) throw new Problem(422, message("calendar.google.notSetUp"));
  return client;
}

const callbackAt = (origin: string): string => `${origin}/api/calendar/google`;

async function askForTokens(grant: Record<string, string>): Promise<z.infer<typeof tokens>> {
  const { clientId, clientSecret } = requireClient();
  const { status, text } = await send(new URL(GOOGLE.token), {
    method: "POST",
    headers: { "Content-Type": "application/x-www-form-urlencoded" },
    body: new URLSearchParams({ ...grant, client_id: clientId, client_secret: clientSecret }).toString(),
  });
  if (status === 400 || status === 401) throw new CredentialsRefused(message("calendar.google.revoked"));
  try {
    return tokens.parse(JSON.parse(text));
  } catch {
    throw remoteFault(message("calendar.google.noAccess", { status }));
  }
}

export const accessTokenFor = async (refreshToken: string): Promise<string> =>
  (await askForTokens({ grant_type: "refresh_token", refresh_token: refreshToken })).access_token;

/** The state is sealed, and ties the answer to this user and to the secret of PKCE. */
export function consentAddress({ actor }: Access, origin: string): string {
  const verifier = newToken() + newToken();
  return `${GOOGLE.consent}?${new URLSearchParams({
    client_id: requireClient().clientId,
    redirect_uri: callbackAt(origin),
    response_type: "code",
    scope: "openid email https://www.googleapis.com/auth/calendar",
    access_type: "offline",
    prompt: "consent",
    code_challenge: createHash("sha256").update(verifier).digest("base64url"),
    code_challenge_method: "S256",
    state: seal(["calendar", actor.userId, Date.now() + CONSENT_MS, verifier].join(" ")),
  }).toString()}`;
}

export async function redeemConsent(
  { actor }: Access,
  origin: string,
  answer: URLSearchParams,
): Promise<{ name: string; url: string; secret: string }> {
  const [state, code] = [answer.get("state") ?? "", answer.get("code")];
  const [purpose, userId, until, verifier = ""] = (state.length > 64 ? unseal(state) : undefined)?.split(" ") ?? [];
  if (!code || purpose !== "calendar" || Number(userId) !== actor.userId || Number(until) < Date.now())
    throw new Problem(422, message("calendar.google.noConsent"));
  const given = await askForTokens({
    grant_type: "authorization_code",
    code,
    code_verifier: verifier,
    redirect_uri: callbackAt(origin),
  });
  // It came straight from Google over TLS, so its signature adds nothing.
  const email = /"email":\s*"([^"]+)"/.exec(
    Buffer.from(given.id_token?.split(".")[1] ?? "", "base64url").toString(),
  )?.[1];
  if (!email || !given.refresh_token) throw remoteFault(message("calendar.google.noLastingAccess"));
  return { name: email, url: `${GOOGLE.caldav}${encodeURIComponent(email)}/user`, secret: given.refresh_token };
}
