import { customFetch, type User } from "next-auth";
import type { OIDCConfig, Provider as AnyProvider } from "next-auth/providers";
import Facebook from "next-auth/providers/facebook";
import Google from "next-auth/providers/google";
import MicrosoftEntraID from "next-auth/providers/microsoft-entra-id";
import Twitter from "next-auth/providers/twitter";
import { messageOf } from "@/lib/messages/problem";
import type { ProviderId, ProviderSettings } from "@/lib/server/platform/config/provider-settings";
import { logError } from "@/lib/server/platform/log/log";
import { isOverlong } from "@/lib/server/platform/secrets";
import { askProvider, fetchClaims, ProviderUnreachable, type Claims } from "./ask-provider";

type Provider = Extract<AnyProvider, { type: "oauth" | "oidc" }>;

/** Who a provider says has signed in. next-auth hands `id` on as the account's id, and the rest as the user. */
export interface ExternalUser extends User {
  /** Whether the provider vouches that the email is this person's. */
  isVouched?: boolean;
  /** What `id` starts with, where the operator can put another provider in the place of this one. */
  issuer?: string;
}

const MICROSOFT = "https://login.microsoftonline.com";
const PERSONAL_ACCOUNTS = "9188040d-6c67-4c5b-b112-36a304b66dad";
const FACEBOOK_PROFILE = "https://graph.facebook.com/me?fields=id,name,email";
const openId = {
  checks: ["pkce", "state", "nonce"],
  authorization: { params: { scope: "openid profile email" } },
} satisfies Partial<OIDCConfig<Claims>>;

const text = (claim: unknown): string | undefined =>
  typeof claim === "string" && claim && !isOverlong(claim) ? claim : undefined;

/** Some providers write a boolean claim as a text or a number. */
const isTrue = (claim: unknown): boolean => [true, "true", 1, "1"].includes(claim as string);

function identity(key: unknown[], email: unknown, name: unknown, isVouched = false): ExternalUser {
  if (!key.every(text)) throw new Error("The provider did not say who signed in.");
  return { id: key.join(" "), email: text(email), name: text(name), isVouched };
}

/** `email` is whatever a tenant's administrator typed, unless `xms_edov` says that its domain is verified. */
function microsoft({ clientId, clientSecret, issuer: given = `${MICROSOFT}/common/v2.0` }: ProviderSettings): Provider {
  const issuer = given.replace(/\/$/, "").replace("/consumers/", `/${PERSONAL_ACCOUNTS}/`);
  const tenant = /([^/]+)\/v2\.0$/.exec(issuer)?.[1];
  function profile({
    tid,
    oid,
    email,
    name,
    xms_edov: isVerified,
  }: Partial<Record<"tid" | "oid" | "email" | "name" | "xms_edov", unknown>>): ExternalUser {
    if (tenant === "organizations" && tid === PERSONAL_ACCOUNTS) throw new Error("Personal accounts are not admitted.");
    return identity([tid, oid], email, name, isTrue(isVerified));
  }
  const options = { clientId, clientSecret, issuer, profile, ...openId };
  // For one tenant this is plain OpenID Connect. The stock provider knows how the shared addresses name their issuers.
  if (tenant === "common" || tenant === "organizations") return { ...MicrosoftEntraID(options), issuer };
  return { id: "microsoft-entra-id", name: "Microsoft", type: "oidc", ...options };
}

/** Google knows who has a mailbox only where it runs it: at gmail.com, and for a Workspace domain (`hd`). */
const google = ({ clientId, clientSecret }: ProviderSettings): Provider =>
  Google({
    clientId,
    clientSecret,
    ...openId,
    profile: ({ sub, email, name, email_verified, hd }: Claims) =>
      identity([sub], email, name, /@gmail\.com$/i.test(text(email) ?? "") || (email_verified === true && !!text(hd))),
  });

// With no version in its addresses, Facebook uses the app's own, which does not expire under us.
const facebook = ({ clientId, clientSecret }: ProviderSettings): Provider =>
  Facebook({
    clientId,
    clientSecret,
    checks: ["pkce", "state"],
    client: { token_endpoint_auth_method: "client_secret_post" },
    authorization: { url: "https://www.facebook.com/dialog/oauth", params: { scope: "email" } },
    userinfo: {
      url: FACEBOOK_PROFILE,
      request: ({ tokens }: { tokens: { access_token?: string } }) =>
        fetchClaims(FACEBOOK_PROFILE, tokens.access_token),
    },
    profile: ({ id, email, name }: Claims) => identity([id], email, name),
  });

const twitter = ({ clientId, clientSecret }: ProviderSettings): Provider =>
  Twitter({
    clientId,
    clientSecret,
    authorization: "https://x.com/i/oauth2/authorize?scope=users.read+tweet.read+users.email",
    userinfo: "https://api.x.com/2/users/me?user.fields=confirmed_email",
    profile: ({ data }: { data?: Claims }) => identity([data?.id], data?.confirmed_email, data?.username),
  });

/**
 * The standard lets a provider keep the email out of the ID token, or, as Okta does, only whether it is verified. The
 * two are always taken from the same answer. A login that is linked needs neither, so a failure here stops nothing.
 */
async function withEmail(token: Claims, issuer: string, accessToken?: string): Promise<Claims> {
  if (token.email && token.email_verified !== undefined) return token;
  try {
    const { userinfo_endpoint } = await fetchClaims(`${issuer.replace(/\/$/, "")}/.well-known/openid-configuration`);
    const more = await fetchClaims(userinfo_endpoint, accessToken);
    return more.sub === token.sub && more.email ? more : token;
  } catch (error) {
    logError("sign-in", messageOf(error).replaceAll(accessToken ?? "…", "…"));
    return token;
  }
}

const oidc = ({ name, clientId, clientSecret, issuer = "" }: ProviderSettings): Provider => ({
  id: "oidc",
  type: "oidc",
  name,
  clientId,
  clientSecret,
  issuer,
  ...openId,
  async profile(token: Claims, { access_token }): Promise<ExternalUser> {
    const { email, name, email_verified } = await withEmail(token, issuer, access_token);
    return { ...identity([token.iss, token.sub], email, name, isTrue(email_verified)), issuer: text(token.iss) };
  },
});

const configs: Record<ProviderId, (settings: ProviderSettings) => Provider> = {
  "microsoft-entra-id": microsoft,
  google,
  facebook,
  twitter,
  oidc,
};

export function providerConfig(settings: ProviderSettings): Provider {
  const config = configs[settings.id](settings);
  return { ...config, [customFetch]: askProvider(config[customFetch]) };
}

/** These have no discovery, by which the others are found to be away before a visitor is sent to them. */
const API_HOSTS: Partial<Record<ProviderId, string>> = {
  facebook: "https://graph.facebook.com/",
  twitter: "https://api.x.com/",
};

/** Throws unless the provider answers, with whatever status. */
export async function reachProvider(id: ProviderId): Promise<void> {
  const address = API_HOSTS[id];
  if (!address) return;
  await askProvider()(address, { method: "HEAD", redirect: "manual" }).catch((error: unknown) => {
    if (error instanceof ProviderUnreachable) throw error;
  });
}
