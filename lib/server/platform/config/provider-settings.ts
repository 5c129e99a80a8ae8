import { t } from "@/lib/messages/translate";

const providerIds = ["microsoft-entra-id", "google", "facebook", "twitter", "oidc"] as const;
export type ProviderId = (typeof providerIds)[number];

export interface ProviderSettings {
  id: ProviderId;
  name: string;
  clientId: string;
  clientSecret: string;
  issuer: string | undefined;
}

const BRANDS = { "microsoft-entra-id": "Microsoft", google: "Google", facebook: "Facebook", twitter: "X" };

export const defaultProviderName = (id: string): string =>
  id === "oidc" ? t("settings.singleSignOn") : Object.hasOwn(BRANDS, id) ? BRANDS[id as keyof typeof BRANDS] : id;

/** Tokens and secrets travel to the issuer, so only this machine may be reached without TLS. */
const ISSUER = /^(https:\/\/[^/?#]+|http:\/\/(localhost|127(\.\d+){3}|\[::1\])(:\d+)?)(\/[^?#]*)?$/;

/** The providers whose variables are set. Half a set is a mistake, and stops the start. */
export function parseProviders(environment: Record<string, string | undefined>): ProviderSettings[] {
  return providerIds.flatMap((id) => {
    const prefix = `AUTH_${id.toUpperCase().replaceAll("-", "_")}_`;
    const read = (name: string): string | undefined => environment[prefix + name] || undefined;
    const [clientId, clientSecret, issuer] = [read("ID"), read("SECRET"), read("ISSUER")];
    if (!clientId && !clientSecret) return [];
    if (!clientId || !clientSecret) throw new Error(t("settings.halfAProvider", { prefix }));
    if (issuer ? !ISSUER.test(issuer) : id === "oidc") throw new Error(t("settings.invalidIssuer", { prefix }));
    return { id, name: (id === "oidc" && read("NAME")) || defaultProviderName(id), clientId, clientSecret, issuer };
  });
}
