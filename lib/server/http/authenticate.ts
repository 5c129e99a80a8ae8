import { isUtf8 } from "node:buffer";
import { ASK_FIRST_HEADER, PORTAL_HEADER } from "@/lib/contracts/portal";
import { Problem } from "@/lib/messages/problem";
import { Access } from "../core/access/access";
import { accessOfKey, looksLikeKey } from "../features/identity/credentials/api-keys";
import { accessOfPassword } from "../features/identity/credentials/passwords";
import { accessOfCookie } from "../features/identity/credentials/sessions";
import { noteInExchange } from "../platform/log/exchange";
import { clientOf, originOf } from "./client";

interface Authenticator {
  /** The credentials that the request has of this kind. */
  find: (headers: Headers) => string | null | undefined;
  verify: (credentials: string, headers: Headers) => Promise<Access | undefined>;
}

const inScheme = (headers: Headers, scheme: RegExp): string | undefined =>
  scheme.exec(headers.get("authorization") ?? "")?.[1];

/** A key in one of these headers is never sent by a browser of its own accord. */
export const explicitKey = (headers: Headers): string | null =>
  inScheme(headers, /^bearer +(.*)/i) ?? headers.get("x-psk");

const key: Authenticator = { find: explicitKey, verify: accessOfKey };

const basic: Authenticator = {
  find: (headers) => inScheme(headers, /^basic +(.*)/i),
  async verify(encoded, headers) {
    const bytes = Buffer.from(encoded, "base64");
    const [, emailAddress = "", password] =
      /^([^:]*):([^]*)$/.exec(bytes.toString(isUtf8(bytes) ? "utf8" : "latin1")) ?? [];
    if (!password) return undefined;
    if (looksLikeKey(password)) return accessOfKey(password);
    return accessOfPassword({ emailAddress, password, address: clientOf(headers).address, standsAlone: true });
  },
};

const cookie: Authenticator = {
  find: (headers) => (headers.has("authorization") ? undefined : headers.get("cookie")),
  verify: (cookies, headers) => accessOfCookie(cookies, originOf(headers)),
};

/** The first that finds credentials decides, so wrong ones never fall back on a cookie. */
const authenticators = [key, basic, cookie];

/** `signingIn` admits a session that still owes its second factor. */
export async function authenticate(headers: Headers, { signingIn = false } = {}): Promise<Access> {
  const authenticator = authenticators.find(({ find }) => typeof find(headers) === "string");
  const access = await authenticator?.verify(authenticator.find(headers) ?? "", headers);
  const hasOtherThanCookie = authenticator && authenticator !== cookie;
  noteInExchange(access ? { user: access.actor.emailAddress } : { signInFailed: hasOtherThanCookie });
  if (access && (signingIn || !access.awaits)) {
    const { actor, grants, catalog } = access;
    return headers.has(ASK_FIRST_HEADER) ? new Access({ ...actor, asksFirst: true }, grants, catalog) : access;
  }
  // A Basic challenge would make the browser open its own password dialog over the portal.
  const scheme = headers.has(PORTAL_HEADER) || headers.get("sec-fetch-site") === "same-origin" ? "Bearer" : "Basic";
  const challenge = { "WWW-Authenticate": `${scheme} realm="Muster"` };
  throw new Problem(401, "Authorization has been denied for this request.", {}, challenge);
}
