import { clsx } from "clsx";
import { Award, Cake, Lock } from "lucide-react";
import type { CSSProperties, ReactNode } from "react";
import { useLocale } from "@/lib/client/locale";
import type { ListedOccurrence } from "@/lib/resources/calendar";
import { CLOCK, localTime } from "./days";

export interface ViewProps {
  days: Date[];
  items: ListedOccurrence[];
  onOpen: (item: ListedOccurrence) => void;
  onShowDay: (day: Date) => void;
}

export const keyOf = ({ layer, id, start, recurrenceId }: ListedOccurrence): string =>
  [layer, id, recurrenceId ?? start].join();

/** Hues that follow each other are far apart. */
export const colourOf = (layer: string, calendarId: number | null): CSSProperties =>
  ({
    "--hue": calendarId === null ? (layer === "birthdays" ? 350 : 85) : (130 + calendarId * 137) % 360,
  }) as CSSProperties;

interface Props {
  item: ListedOccurrence;
  day: Date;
  onOpen: ViewProps["onOpen"];
  className?: string;
  style?: CSSProperties;
}

export function EventChip({ item, day, onOpen, className, style }: Props): ReactNode {
  const locale = useLocale();
  const Icon = { birthdays: Cake, anniversaries: Award, events: item.isPrivate && Lock }[item.layer];
  const start = localTime(item.start);
  return (
    <button
      type="button"
      title={item.title}
      style={{ ...colourOf(item.layer, item.calendarId), ...style }}
      className={clsx(
        "tinted flex min-h-6 cursor-pointer items-start gap-1 overflow-hidden rounded px-1.5 py-1 text-left text-xs",
        className,
      )}
      onClick={() => onOpen(item)}
    >
      {Icon && <Icon className="mt-0.5 size-3 shrink-0" />}
      <span className="truncate">
        {!item.allDay && start >= day && <span className="tabular-nums">{locale.format(start, CLOCK)} </span>}
        <bdi className="font-medium">{item.title}</bdi>
      </span>
    </button>
  );
}
