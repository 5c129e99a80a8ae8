import type { Paged } from "@/lib/contracts/history";
import type { ListedOccurrence } from "@/lib/contracts/occurrence";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { employees } from "@/lib/resources/declared/employees";
import type { Paging } from "@/lib/resources/lists/parameters";
import { DAY } from "@/lib/resources/values/time-zones";
import type { Access } from "@/lib/server/core/access/access";
import { listCelebrations } from "@/lib/server/core/people/celebrations";

const COMING_DAYS = 14;

/** The birthdays or the anniversaries of the next two weeks, the nearest first. */
export async function listComing(
  access: Access,
  layer: string,
  { today, page, pageSize }: Paging & { today: string },
): Promise<Paged<ListedOccurrence>> {
  access.requireView("/", "read");
  access.require(employees, "read");
  if (layer !== "birthdays" && layer !== "anniversaries")
    throw new Problem(404, message("overview.unknownList", { name: quote(layer) }));
  const days = { first: Date.parse(today), last: Date.parse(today) + COMING_DAYS * DAY };
  const { items, total } = await listCelebrations(access, layer, {
    ...days,
    most: pageSize,
    skip: (page - 1) * pageSize,
  });
  // The total comes with the rows, and a page past the end has none.
  const isPastTheEnd = items.length === 0 && page > 1;
  const counted = isPastTheEnd ? (await listCelebrations(access, layer, { ...days, most: 1 })).total : total;
  return { items, total: counted, page, pageSize };
}
