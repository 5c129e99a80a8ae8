import { useIsHydrated } from "@/lib/client/use-is-hydrated";
import { pathOf, type Resource } from "@/lib/resources/resource";

const lastSearch = new Map<string, string>();
let lastPage: string | undefined;

/** Notes each page that is not a record's own. */
export function rememberPage(path: string): void {
  if (!/\/(?:\d+|new)$/.test(path)) lastPage = path;
}

/** Whoever came to a record from the org chart, say, is not sent on to its list. */
export const cameFromElsewhere = (resource: Resource): boolean => !!lastPage && lastPage !== pathOf(resource);

export function rememberListAddress(resource: Resource, search: string): void {
  lastSearch.set(resource.name, search && `?${search}`);
}

/** The resource's list as the user left it, with its search, filters and page. */
export function useListAddress(resource: Resource): string {
  return pathOf(resource) + (useIsHydrated() ? (lastSearch.get(resource.name) ?? "") : "");
}
