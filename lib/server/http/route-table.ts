import type { RouteParameters } from "./request-context";
import type { Handlers } from "./route";

export interface Route {
  /** As its folders in `app` spell it: `/api/[resource]/[id]`. */
  path: string;
  load: () => Promise<Handlers>;
}

// The host and each of Next's bundles load their own copy of this module.
const shared = globalThis as { musterRoutes?: Route[] };

/** Every route handler in `app`, as the host has put them here. The build derives the table. */
export const installedRoutes = (shared.musterRoutes ??= []);

/** Next.js's order: a fixed segment before a dynamic one, and that before a catch-all. */
const rankOf = (segment: string): number => (segment.startsWith("[...") ? 2 : Number(segment.startsWith("[")));

function parametersOf(pattern: readonly string[], segments: readonly string[]): RouteParameters | undefined {
  const parameters: RouteParameters = {};
  for (const [at, part] of pattern.entries()) {
    const segment = segments[at];
    if (!segment) return undefined;
    if (part.startsWith("[..."))
      return { ...parameters, [part.slice(4, -1)]: segments.slice(at).map(decodeURIComponent) };
    if (part.startsWith("[")) parameters[part.slice(1, -1)] = decodeURIComponent(segment);
    else if (part !== segment) return undefined;
  }
  return pattern.length === segments.length ? parameters : undefined;
}

/** Gives the function that finds a path's route as Next.js would. */
export function routerFor(
  routes: readonly Route[],
): (pathname: string) => { route: Route; parameters: RouteParameters } | undefined {
  const ranked = routes
    .map((route) => ({ route, pattern: route.path.split("/").slice(1) }))
    .map((entry) => ({ ...entry, rank: entry.pattern.map(rankOf).join("") }))
    .sort((a, b) => a.rank.localeCompare(b.rank));
  return (pathname) => {
    const segments = pathname.split("/").slice(1);
    for (const { route, pattern } of ranked) {
      const parameters = parametersOf(pattern, segments);
      if (parameters) return { route, parameters };
    }
    return undefined;
  };
}
