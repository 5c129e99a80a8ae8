import { ASK_FIRST_HEADER, PORTAL_HEADER } from "@/lib/contracts/portal";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { Access } from "../core/access/access";
import { adoptCatalog } from "../core/access/catalog";
import { enabledFeatures, type Authenticator } from "../core/feature";
import { noteInExchange } from "../platform/log/exchange";

const authenticators = (): Authenticator[] => enabledFeatures().flatMap((feature) => feature.authenticators ?? []);

const authenticatorFor = (headers: Headers): Authenticator | undefined =>
  authenticators().find(({ find }) => typeof find(headers) === "string");

export const hasKey = (headers: Headers): boolean => authenticatorFor(headers)?.kind === "key";

/** An authenticator is the host's. In one of Next's bundles, its resources would not be those that the caller imports. */
async function verify(
  authenticator: Authenticator | undefined,
  credentials: string,
  headers: Headers,
): Promise<Access | undefined> {
  const access: Pick<Access, "actor" | "grants" | "catalog"> | undefined = await authenticator?.verify(
    credentials,
    headers,
  );
  if (!access || access instanceof Access) return access;
  return new Access(access.actor, access.grants, adoptCatalog(access.catalog));
}

/** For a page, which takes no other credentials. */
export const accessOfSessionCookie = (headers: Headers): Promise<Access | undefined> =>
  verify(
    authenticators().find(({ kind }) => kind === "cookie"),
    headers.get("cookie") ?? "",
    headers,
  );

/** `signingIn` admits a session that still owes its second factor. */
export async function authenticate(headers: Headers, { signingIn = false } = {}): Promise<Access> {
  const authenticator = authenticatorFor(headers);
  const access = await verify(authenticator, authenticator?.find(headers) ?? "", headers);
  const hasOtherThanCookie = authenticator && authenticator.kind !== "cookie";
  noteInExchange(access ? { user: access.actor.emailAddress } : { signInFailed: hasOtherThanCookie });
  if (access && (signingIn || !access.awaits)) {
    const { actor, grants, catalog } = access;
    return headers.has(ASK_FIRST_HEADER) ? new Access({ ...actor, asksFirst: true }, grants, catalog) : access;
  }
  // A Basic challenge would make the browser open its own password dialog over the portal.
  const scheme = headers.has(PORTAL_HEADER) || headers.get("sec-fetch-site") === "same-origin" ? "Bearer" : "Basic";
  const challenge = { "WWW-Authenticate": `${scheme} realm="Muster"` };
  throw new Problem(401, message("http.unauthorized"), {}, challenge);
}
