// FullCalendar brings only its layout. These classes give it Muster's colours and sizes.
import type { CalendarOptions } from "@fullcalendar/react";
import { clsx } from "clsx";

/** An edge to pull. A finger first selects the event, and then needs to see where the edge is. */
const handle = (isSelected: boolean, edge: string): string =>
  clsx("absolute", edge, isSelected && "rounded-full bg-current");

export const dayNumberClass = (isToday: boolean): string =>
  clsx(
    "flex size-6 items-center justify-center rounded-full text-xs tabular-nums",
    isToday ? "bg-accent font-semibold text-on-accent" : "hover:bg-hover",
  );

export const THEME = {
  // An event's `color` is its hue, from which `tinted` makes a light and a dark pair.
  eventClass: ({ isSelected, isMirror }) =>
    clsx(
      "tinted cursor-pointer rounded text-xs -outline-offset-2 [--hue:var(--fc-event-color)]",
      (isSelected || isMirror) && "shadow-floating",
    ),
  blockEventClass: "relative",
  rowEventClass: ({ isStart, isEnd }) =>
    clsx("mb-0.5", isStart ? "ml-1" : "rounded-l-none", isEnd ? "mr-1" : "rounded-r-none"),
  rowEventInnerClass: "truncate px-1.5 py-1",
  rowEventBeforeClass: ({ isStartResizable, isSelected }) =>
    isStartResizable && handle(isSelected, "inset-y-0 left-0 w-1.5"),
  rowEventAfterClass: ({ isEndResizable, isSelected }) =>
    isEndResizable && handle(isSelected, "inset-y-0 right-0 w-1.5"),
  columnEventClass: "border border-surface",
  // The title stays in sight while the event's start is scrolled away.
  columnEventInnerClass: ({ isShort }) =>
    clsx("px-1.5 py-0.5", isShort ? "truncate" : "overflow-clip *:sticky *:top-0 *:block"),
  columnEventBeforeClass: ({ isStartResizable, isSelected }) =>
    isStartResizable && handle(isSelected, "inset-x-0 top-0 h-1"),
  columnEventAfterClass: ({ isEndResizable, isSelected }) =>
    isEndResizable && handle(isSelected, "inset-x-0 bottom-0 h-1.5"),
  listItemEventInnerClass: "truncate px-1.5 py-2",
  moreLinkClass: "mx-1 rounded text-xs text-muted -outline-offset-2 hover:text-ink",
  moreLinkInnerClass: "truncate px-1.5 py-1",
  highlightClass: "bg-accent/15",

  tableHeaderClass: "bg-surface",
  dayHeaderClass: "border",
  dayHeaderInnerClass: "m-1 flex min-h-6 items-center gap-1 rounded px-1 text-xs font-medium text-muted",
  dayHeaderDividerClass: "border-b",
  dayRowClass: "border",
  dayCellClass: ({ isOther }) => clsx("border", isOther && "bg-panel text-muted"),
  dayCellTopClass: "flex min-h-0.5",
  dayCellTopInnerClass: ({ isToday }) => clsx("m-1", dayNumberClass(isToday)),
  dayCellBottomClass: "min-h-2",

  allDayHeaderClass: "items-center justify-end",
  allDayHeaderInnerClass: "px-2 py-2 text-xs text-muted",
  allDayDividerClass: "border-b border-control",
  dayLaneClass: "border",
  // The strip beside the events is where a time that is already taken can be selected.
  dayLaneInnerClass: "mr-2",
  slotLaneClass: ({ isMinor }) => clsx("border", isMinor && "border-dotted"),
  slotHeaderClass: "justify-end",
  slotHeaderInnerClass: "px-2 text-xs text-muted tabular-nums",
  slotHeaderDividerClass: "border-r",
  nowIndicatorLineClass: "border-t border-danger",

  listDaysClass: "mx-auto w-full max-w-2xl gap-3 px-4 py-2",
  listDayHeaderClass: "z-1 bg-surface py-2 font-semibold",
  listDayBodyClass: "gap-1",
  noEventsClass: "flex flex-col justify-center",
} satisfies CalendarOptions;
