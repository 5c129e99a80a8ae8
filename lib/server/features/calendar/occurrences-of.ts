import type { Occurrence } from "@/lib/contracts/occurrence";
import type { Component } from "@/lib/formats/ical/component";
import { peopleOf, type Series } from "@/lib/formats/ical/series";
import { BrokenEvent } from "@/lib/formats/ical/times";
import { message } from "@/lib/messages/translate";
import { MEGABYTE } from "@/lib/resources/values/limits";
import { forEachYielding } from "@/lib/yielding";

/** Far below the limit for a list, so that one event cannot keep all the others from being listed. */
const MOST_BYTES = 10 * MEGABYTE;

/** An event's occurrences in a time, and about how long their texts are. With an email, those that name it. */
export async function occurrencesOf(
  series: Series,
  { from, to }: { from: number; to: number },
  email: string | null = null,
): Promise<{ items: Occurrence[]; size: number }> {
  const found = { items: [] as Occurrence[], size: 0 };
  const known = new Map<Component, { isWanted: boolean; size: number }>();
  await forEachYielding(await series.between(from, to), (instance) => {
    const { event } = instance;
    const own = known.get(event) ?? {
      isWanted: email === null || peopleOf(event).includes(email),
      size: JSON.stringify(Object.values(series.detailsOf(event))).length,
    };
    known.set(event, own);
    if (!own.isWanted) return;
    if ((found.size += own.size) > MOST_BYTES)
      throw new BrokenEvent(message("calendar-ical.event.tooMuchText", { megabytes: MOST_BYTES / MEGABYTE }));
    found.items.push(series.present(instance));
  });
  return found;
}
