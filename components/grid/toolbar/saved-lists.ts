import { t } from "@/lib/messages/translate";
import { withDefaultSort, type GridQuery } from "@/lib/resources/lists/grid-query";
import { formatListQuery } from "@/lib/resources/lists/list-query";
import { usableQuery, type SavedList } from "@/lib/resources/lists/saved-list";
import type { Resource } from "@/lib/resources/model/resource";
import type { Grid } from "../state/grid-context";
import { complete } from "../state/use-column-layout";

/** By resource. The browser's Back brings a page's first lists again, so those count only the first time. */
const newest = new Map<string, SavedList[]>();
const received = new WeakSet<SavedList[]>();

/** Takes lists as the server gave them, and gives the newest that are known. */
export function receiveLists(resource: Resource, lists: SavedList[]): SavedList[] {
  if (!received.has(lists)) newest.set(resource.name, lists);
  received.add(lists);
  return newest.get(resource.name) ?? lists;
}

export const searchOf = (query: GridQuery, resource: Resource): string =>
  formatListQuery(withDefaultSort({ ...query, page: 1 }, resource)).toString();

/** What can still be shown of a list, and in words what cannot. */
export function usablePart(
  { resource, abilities, columns }: Grid,
  list: SavedList,
): { query: GridQuery; lost: string[]; hasAllFilters: boolean } {
  const fields = resource.fields.filter(({ name }) => abilities.fields.read.includes(name));
  const { query, lost } = usableQuery(list.search, { ...resource, fields });
  const gone = list.columns.filter(({ name, hidden }) => !hidden && !columns.some((column) => column.name === name));
  const parts = [
    lost.filters > 0 && t("grid.savedLists.lostFilters", { count: lost.filters }),
    lost.sort > 0 && (query.sort.length > 0 ? t("grid.savedLists.lostPartOfOrder") : t("grid.savedLists.lostOrder")),
    gone.length > 0 && t("grid.savedLists.lostColumns", { count: gone.length }),
  ];
  return { query, lost: parts.filter((part) => part !== false), hasAllFilters: lost.filters === 0 };
}

/** The saved list that the grid shows. Without one of its filters, a list has other rows than its name says. */
export function shownList(grid: Grid): SavedList | undefined {
  const { resource, query, columns, layout } = grid;
  const placements = JSON.stringify(layout.placements);
  return (newest.get(resource.name) ?? [])
    .filter((list) => JSON.stringify(complete(resource, list.columns, columns)) === placements)
    .find((list) => {
      const { query: itsQuery, hasAllFilters } = usablePart(grid, list);
      return hasAllFilters && searchOf(itsQuery, resource) === searchOf(query, resource);
    });
}
