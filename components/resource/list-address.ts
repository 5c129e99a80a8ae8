import { useIsHydrated } from "@/lib/client/use-is-hydrated";
import { pathOf, type Resource } from "@/lib/resources/model/resource";

const lastSearch = new Map<string, string>();

export function rememberListAddress(resource: Resource, search: string): void {
  lastSearch.set(resource.name, search && `?${search}`);
}

/** The resource's list as the user left it, with its search, filters and page. */
export function useListAddress(resource: Resource): string {
  return pathOf(resource) + (useIsHydrated() ? (lastSearch.get(resource.name) ?? "") : "");
}
