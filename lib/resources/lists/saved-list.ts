import * as z from "zod/mini";
import type { Resource } from "../model/resource";
import { shortText } from "../schemas/structures";
import { columnLayoutSchema } from "./column-layout";
import { parseGridQuery, type GridQuery } from "./grid-query";

/** A search, filters, an order and a set of columns that a user has given a name. */
export const savedListSchema = z.strictObject({
  name: shortText,
  /** As in the grid's address. */
  search: z.string().check(z.maxLength(8_000), z.regex(/^[ -~]*$/)),
  columns: columnLayoutSchema,
});

export type SavedList = z.infer<typeof savedListSchema> & { id: string };

/**
 * A list's query without the filters and the sort keys that no longer work, and how many those are. `resource` has only
 * the fields that the user sees now.
 */
export function usableQuery(
  search: string,
  resource: Resource,
): { query: GridQuery; lost: Record<"filters" | "sort", number> } {
  const works = (name: string, value: string): boolean =>
    !parseGridQuery(new URLSearchParams([[name, value]]), resource).fault;
  const [kept, lost] = [new URLSearchParams(), { filters: 0, sort: 0 }];
  for (const [name, value] of new URLSearchParams(search)) {
    const parts = name === "sort" ? value.split(",") : [value];
    const usable = parts.filter((part) => works(name, part));
    if (usable.length > 0) kept.append(name, usable.join());
    lost[name === "sort" ? "sort" : "filters"] += parts.length - usable.length;
  }
  return { query: parseGridQuery(kept, resource).query, lost };
}
