// What the operator and the visitor are told when signing in through a provider fails.
import type { NextRequest } from "next/server";
import { INTENT_COOKIE, type Refusal } from "@/lib/contracts/account";
import { loginPath } from "@/lib/contracts/return-path";
import { messageOf } from "@/lib/messages/problem";
import { logError } from "@/lib/server/platform/log/log";
import { runtime } from "@/lib/server/platform/runtime";
import { ProviderUnreachable, reasonIn } from "./ask-provider";

const LONGEST_REASON = 1_000;
const SINGLE_TENANT =
  " Set AUTH_MICROSOFT_ENTRA_ID_ISSUER to https://login.microsoftonline.com/TENANT/v2.0, with the id of the app's tenant.";

/** What the page that the visitor came from has noted, before it sent them to the provider. */
export function notedIntent({ cookies }: NextRequest): { isLinking: boolean; invitation: string | undefined } {
  const [purpose, token] = cookies.get(INTENT_COOKIE)?.value.split(":") ?? [];
  return { isLinking: purpose === "link", invitation: purpose === "invitation" ? token : undefined };
}

export const callbackCookie = ({ cookies }: NextRequest): string | undefined =>
  cookies.getAll().find(({ name }) => name.endsWith("authjs.callback-url"))?.value;

/** The page on which the visitor pressed the provider's button, with the refusal to show there. */
export function wayBack(request: NextRequest, error: Refusal): string {
  const { isLinking, invitation } = notedIntent(request);
  if (isLinking) return `/account?error=${error}`;
  if (invitation) return `/invitation?${new URLSearchParams({ token: invitation, error }).toString()}`;
  const { pathname, search } = new URL(callbackCookie(request) || "/", request.url);
  return loginPath(pathname + search, { error });
}

/** Logs the provider's own words, which next-auth drops, and gives what the visitor is told. */
export function explainFailure({ nextUrl: { pathname, searchParams } }: NextRequest, error: unknown): Refusal {
  const reason = reasonIn(Object.fromEntries(searchParams)) || messageOf(error);
  // A provider may quote what it was sent.
  const secrets = [searchParams.get("code"), ...runtime().settings.providers.map(({ clientSecret }) => clientSecret)];
  const safe = secrets.reduce<string>((text, secret) => (secret ? text.replaceAll(secret, "…") : text), reason);
  const advice = safe.includes("AADSTS50194") ? SINGLE_TENANT : "";
  logError(`sign-in at ${pathname}`, safe.slice(0, LONGEST_REASON) + advice);
  if (searchParams.get("error") === "access_denied") return "cancelled";
  return error instanceof ProviderUnreachable ? "unreachable" : "failed";
}
