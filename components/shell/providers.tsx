"use client";

import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { useEffect, useState, type CSSProperties, type ReactNode } from "react";
import { Toaster } from "sonner";
import { Locale, LocaleContext } from "@/lib/client/locale";
import { t } from "@/lib/messages/translate";

const toastColours = {
  "--normal-bg": "var(--color-raised)",
  "--normal-text": "var(--color-ink)",
  "--normal-border": "var(--color-control)",
  fontFamily: "inherit",
} as CSSProperties;

// A failure is shown with a Retry button at once. The server may be on this machine, so being offline stops nothing.
const defaultOptions = {
  queries: { retry: false, networkMode: "always" },
  mutations: { networkMode: "always" },
} as const;

export function Providers({ locale: tag, children }: { locale: string; children: ReactNode }): ReactNode {
  const [queryClient] = useState(() => new QueryClient({ defaultOptions }));
  const [locale] = useState(() => new Locale(tag));
  // Tells whoever drives a browser that the scripts have taken over from the server's HTML.
  useEffect(() => void document.documentElement.toggleAttribute("data-ready", true), []);
  return (
    <QueryClientProvider client={queryClient}>
      <LocaleContext value={locale}>{children}</LocaleContext>
      <Toaster
        containerAriaLabel={t("shell.notifications")}
        position="bottom-center"
        offset={56}
        mobileOffset={{ bottom: 56 }}
        style={toastColours}
      />
    </QueryClientProvider>
  );
}
