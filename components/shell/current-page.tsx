import { LoaderCircle } from "lucide-react";
import { usePathname, useRouter } from "next/navigation";
import { createContext, startTransition, useEffect, useEffectEvent, useState, type ReactNode } from "react";
import { t } from "@/lib/messages/translate";
import { useTrails } from "./way-back";

/** Someone who steps through several pages asks for none on the way. The router answers a broken-off request with a reload. */
const PASSING_THROUGH_MS = 150;

/** Has the page asked for again. The router's own refresh never leaves a page that was not found. */
export const AskAgain = createContext<() => void>(() => undefined);

/**
 * For Back and Forward, the router brings a page as the server once made it, however long ago. Such a page is not shown:
 * it is asked for again and starts afresh, as after a link, so no page needs to doubt what it starts with.
 */
export function CurrentPage({ children }: { children: ReactNode }): ReactNode {
  const [path, router] = [usePathname(), useRouter()];
  const [restored, setRestored] = useState<string>();
  const isRestored = restored === path;
  useTrails(isRestored);

  // A step within one page, such as to a list's earlier filter, leaves it standing, and it reads what it needs.
  const onStep = useEffectEvent(() => {
    if (location.pathname !== path) setRestored(location.pathname);
  });
  useEffect(() => {
    const listener = (): void => onStep();
    // Before the router's own listener, which draws the page at once.
    addEventListener("popstate", listener, true);
    return () => removeEventListener("popstate", listener, true);
  }, []);
  useEffect(() => {
    if (!isRestored) return;
    const timer = setTimeout(() => {
      startTransition(() => {
        router.refresh();
        setRestored(undefined);
      });
    }, PASSING_THROUGH_MS);
    return () => clearTimeout(timer);
  }, [isRestored, path, router]);

  if (!isRestored) return <AskAgain value={() => setRestored(path)}>{children}</AskAgain>;
  return (
    <LoaderCircle
      role="img"
      aria-label={t("shell.loading")}
      className="m-auto size-5 text-muted motion-safe:animate-spin"
    />
  );
}
