import { forEachYielding } from "@/lib/yielding";
import { childrenOf, newCalendar, textOf, type Component } from "./component";
import { sequenceOf, Series } from "./series";

export interface Merged {
  /** One of the two calendars themselves, where the other has added nothing. */
  calendar: Component;
  /** Something that is stored has stayed because it is newer. */
  isOutdated: boolean;
}

/**
 * A stored series after an update. A SEQUENCE never replaces a higher one. An update without the series itself, as one
 * by mail is, changes only the occurrences that it has.
 */
export async function mergeSeries(stored: Component, update: Component): Promise<Merged> {
  const isWhole = !!new Series(update).master;
  const names = new Set(childrenOf(update, "VTIMEZONE").map((zone) => textOf(zone, "TZID")));
  const zones = [
    ...childrenOf(stored, "VTIMEZONE").filter((zone) => !names.has(textOf(zone, "TZID"))),
    ...childrenOf(update, "VTIMEZONE"),
  ];
  const [held, given] = [childrenOf(stored, "VEVENT"), childrenOf(update, "VEVENT")];
  const both = new Series(newCalendar([...zones, ...held, ...given]));
  const ids = new Map<Component, ReturnType<Series["idOf"]>>();
  async function sequencesOf(events: Component[]): Promise<Map<unknown, number>> {
    const highest = new Map<unknown, number>();
    await forEachYielding(events, (event) => {
      const id = both.idOf(event);
      ids.set(event, id);
      highest.set(id, Math.max(sequenceOf(event), highest.get(id) ?? -Infinity));
    });
    return highest;
  }
  const [old, fresh] = [await sequencesOf(held), await sequencesOf(given)];
  const [oldSeries = -Infinity, freshSeries = -Infinity] = [old.get(undefined), fresh.get(undefined)];

  /** Whether the stored version of the series or of an occurrence counts, or the lack of one. */
  function stays(event: Component): boolean {
    const [before, after] = [old.get(ids.get(event)), fresh.get(ids.get(event))];
    if (before !== undefined && after !== undefined) return before > after;
    if (!isWhole) return before !== undefined;
    // Only one side has changed this occurrence. The newer series knows better, unless the change is newer still.
    if (before === undefined) return freshSeries < oldSeries && (after ?? 0) < oldSeries;
    return freshSeries < oldSeries || (freshSeries === oldSeries && before > freshSeries);
  }
  const [kept, taken] = [held.filter(stays), given.filter((event) => !stays(event))];
  return {
    calendar:
      kept.length === 0 && taken.length === given.length
        ? update
        : taken.length === 0
          ? stored
          : newCalendar([...zones, ...kept, ...taken]),
    isOutdated: taken.length < given.length || (isWhole && kept.length > 0),
  };
}
