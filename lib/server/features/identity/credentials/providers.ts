import type { Provider } from "@/lib/contracts/account";
import { defaultProviderName } from "@/lib/server/platform/config/provider-settings";
import { runtime } from "@/lib/server/platform/runtime";

export const configuredProviders = (): Provider[] => runtime().settings.providers.map(({ id, name }) => ({ id, name }));

export const providerName = (id: string): string =>
  configuredProviders().find((provider) => provider.id === id)?.name ?? defaultProviderName(id);

/** What the public pages may offer. */
export function signInOptions(): { providers: Provider[]; mayRegister: boolean; sendsMail: boolean } {
  const { selfRegistration, mail } = runtime().settings;
  return { providers: configuredProviders(), mayRegister: selfRegistration, sendsMail: mail !== undefined };
}
