// Each form has a trail: the pages that led to it, from the last one that was no form. They are kept for as long as the tab
// is, so that a reload keeps them. The browser's history cannot serve, since Save adds a step to it.
import { usePathname, useSearchParams } from "next/navigation";
import { useEffect, useRef, useSyncExternalStore } from "react";
import { safeReturnPath } from "@/lib/contracts/return-path";

const [KEY, MOST_KEPT] = ["muster-trails", 30];
const IS_FORM = /\/(?:\d+|new)$/;
/** Coming back to one of these would show it empty. */
const IS_PASSAGE = /\/(?:new|import)$/;

let trails: Map<string, string[]> | undefined;
let deadEnd: string | undefined;
const listeners = new Set<() => void>();

const pathIn = (address: string): string => address.replace(/\?.*/s, "");

function allTrails(): Map<string, string[]> {
  try {
    return (trails ??= new Map(JSON.parse(sessionStorage.getItem(KEY) ?? "[]") as [string, string[]][]));
  } catch {
    return (trails = new Map<string, string[]>());
  }
}

function setTrail(path: string, trail: string[]): void {
  const others = [...allTrails()].filter(([other]) => other !== path).slice(-MOST_KEPT);
  trails = new Map([...others, [path, trail.slice(-MOST_KEPT)]]);
  for (const listener of listeners) listener();
  try {
    sessionStorage.setItem(KEY, JSON.stringify([...trails]));
  } catch {
    // A browser that stores nothing forgets the way at a reload, and the form then leads to its list.
  }
}

/** A page that is on the trail already is being returned to, which keeps two records from leading to each other for ever. */
function trailFrom(address: string, to: string): string[] {
  const from = pathIn(address);
  const trail = [...(allTrails().get(from) ?? []), ...(IS_PASSAGE.test(from) || from === deadEnd ? [] : [address])];
  const again = trail.findIndex((step) => pathIn(step) === to);
  return again < 0 ? trail : trail.slice(0, again);
}

/** Follows the user from page to page. A page that Back, Forward or a reload has brought keeps the trail that it had. */
export function useTrails(isRestored: boolean): void {
  const [path, search] = [usePathname(), useSearchParams().toString()];
  const last = useRef<string>(undefined);
  useEffect(() => {
    const from = last.current;
    last.current = search ? `${path}?${search}` : path;
    if (isRestored || !IS_FORM.test(path)) return;
    const [load] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    if (from === undefined && load?.type === "navigate") setTrail(path, []);
    else if (from !== undefined && pathIn(from) !== path) setTrail(path, trailFrom(from, path));
  }, [path, search, isRestored]);
}

/** Keeps the forms that are opened from this page from leading back to it, since its record has gone. */
export function useDeadEnd(isDeadEnd: boolean): void {
  const path = usePathname();
  useEffect(() => {
    if (isDeadEnd) deadEnd = path;
    else if (deadEnd === path) deadEnd = undefined;
  }, [path, isDeadEnd]);
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** The address that the user came to this form from. There is none after a direct link. */
export function useWayBack(): string | undefined {
  const path = usePathname();
  return useSyncExternalStore(
    subscribe,
    () => safeReturnPath(allTrails().get(path)?.at(-1)),
    () => undefined,
  );
}
