import type { Provider } from "@/lib/contracts/account";
import { defaultProviderName } from "@/lib/server/platform/config/provider-settings";
import { runtime } from "@/lib/server/platform/runtime";

export const configuredProviders = (): Provider[] => runtime().settings.providers.map(({ id, name }) => ({ id, name }));

export const providerName = (id: string): string =>
  configuredProviders().find((provider) => provider.id === id)?.name ?? defaultProviderName(id);
