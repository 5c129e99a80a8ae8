import { Award, Cake, Lock } from "lucide-react";
import type { CSSProperties, ReactNode } from "react";
import { CLOCK } from "@/lib/client/days";
import { useLocale } from "@/lib/client/locale";
import type { ListedOccurrence } from "@/lib/contracts/occurrence";

/** It stays the same when the occurrence is moved. */
export const keyOf = ({ layer, id, uid, recurrenceId }: ListedOccurrence): string =>
  [layer, id, layer === "events" ? recurrenceId : uid].join();

/** Hues that follow each other are far apart. */
export const hueOf = (layer: string, calendarId: number | null): number =>
  calendarId === null ? (layer === "birthdays" ? 350 : 85) : (130 + calendarId * 137) % 360;

export const colourOf = (layer: string, calendarId: number | null): CSSProperties =>
  ({ "--hue": hueOf(layer, calendarId) }) as CSSProperties;

/** What is written on an event. `start` is absent for whole days, and on the later days of a long event. */
export function EventChip({ item, start }: { item: ListedOccurrence; start: Date | null }): ReactNode {
  const locale = useLocale();
  const Icon = { birthdays: Cake, anniversaries: Award, events: item.isPrivate && Lock }[item.layer];
  return (
    <span title={item.title} data-occurrence={keyOf(item)}>
      {Icon && <Icon className="mr-1 inline size-3 align-[-1px]" />}
      {start && <span className="tabular-nums">{locale.format(start, CLOCK)} </span>}
      <bdi className="font-medium">{item.title}</bdi>
    </span>
  );
}
