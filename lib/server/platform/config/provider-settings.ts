const providerIds = ["microsoft-entra-id", "google", "facebook", "twitter", "oidc"] as const;
export type ProviderId = (typeof providerIds)[number];

export interface ProviderSettings {
  id: ProviderId;
  name: string;
  clientId: string;
  clientSecret: string;
  issuer: string | undefined;
}

const NAMES = {
  "microsoft-entra-id": "Microsoft",
  google: "Google",
  facebook: "Facebook",
  twitter: "X",
  oidc: "single sign-on",
};

export const defaultProviderName = (id: string): string => (Object.hasOwn(NAMES, id) ? NAMES[id as ProviderId] : id);

/** Tokens and secrets travel to the issuer, so only this machine may be reached without TLS. */
const ISSUER = /^(https:\/\/[^/?#]+|http:\/\/(localhost|127(\.\d+){3}|\[::1\])(:\d+)?)(\/[^?#]*)?$/;

/** The providers whose variables are set. Half a set is a mistake, and stops the start. */
export function parseProviders(environment: Record<string, string | undefined>): ProviderSettings[] {
  return providerIds.flatMap((id) => {
    const prefix = `AUTH_${id.toUpperCase().replaceAll("-", "_")}_`;
    const read = (name: string): string | undefined => environment[prefix + name] || undefined;
    const [clientId, clientSecret, issuer] = [read("ID"), read("SECRET"), read("ISSUER")];
    if (!clientId && !clientSecret) return [];
    if (!clientId || !clientSecret) throw new Error(`Set both ${prefix}ID and ${prefix}SECRET, or neither.`);
    if (issuer ? !ISSUER.test(issuer) : id === "oidc")
      throw new Error(`${prefix}ISSUER must be the provider's https address.`);
    return { id, name: (id === "oidc" && read("NAME")) || NAMES[id], clientId, clientSecret, issuer };
  });
}
