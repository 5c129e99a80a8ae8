import type { Provider } from "@/lib/contracts/account";
import { runtime } from "@/lib/server/platform/runtime";
import { configuredProviders } from "./providers";

/** What the public pages may offer. */
export function signInOptions(): { providers: Provider[]; mayRegister: boolean; sendsMail: boolean } {
  const { selfRegistration, mail } = runtime().settings;
  return { providers: configuredProviders(), mayRegister: selfRegistration, sendsMail: mail !== undefined };
}
