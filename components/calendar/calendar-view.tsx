import FullCalendar, {
  type CalendarOptions,
  type CalendarRef,
  type EventApi,
  type EventInput,
} from "@fullcalendar/react";
import dayGrid from "@fullcalendar/react/daygrid";
import interaction from "@fullcalendar/react/interaction";
import list from "@fullcalendar/react/list";
import timeGrid from "@fullcalendar/react/timegrid";
import { clsx } from "clsx";
import { CalendarDays } from "lucide-react";
import { useEffect, useLayoutEffect, useMemo, useRef, useState, type FocusEvent, type ReactNode } from "react";
import { addDays, CLOCK, dayText, LONG_DAY, type Times } from "@/lib/client/days";
import { useLocale, type Locale } from "@/lib/client/locale";
import type { ListedOccurrence } from "@/lib/contracts/occurrence";
import { t } from "@/lib/messages/translate";
import { HOUR } from "@/lib/resources/values/time-zones";
import { EmptyState } from "../ui/empty-state";
import { dayNumberClass, THEME } from "./calendar-theme";
import { EventChip, hueOf, keyOf } from "./event-chip";
import { LISTED_DAYS, type ViewName } from "./use-period";
import "@fullcalendar/react/skeleton.css";

export interface Move {
  event: ListedOccurrence;
  to: Times;
}

interface Props {
  view: ViewName;
  date: string;
  items: ListedOccurrence[];
  /** Dropped and not yet saved. They are shown where they were dropped. */
  moves: Move[];
  changeableCalendars: number[];
  hasDialog: boolean;
  onOpen: (item: ListedOccurrence) => void;
  onShowDay: (day: Date) => void;
  onMove: (move: Move) => void;
  /** Absent for a user who may not add events. */
  onSelect: ((times: Times) => void) | undefined;
}

const PLUGINS = [dayGrid, timeGrid, list, interaction];
const VIEW_TYPES = { month: "dayGridMonth", week: "timeGridWeek", list: "listDays" };
const VIEWS = {
  dayGrid: { fixedWeekCount: false },
  listDays: { type: "list", duration: { days: LISTED_DAYS }, navLinks: false, eventOrder: "-allDay,start,rank,title" },
} satisfies CalendarOptions["views"];

/** FullCalendar would draw an event of no length as an hour. This is added for it, and taken off again. */
const paddingOf = ({ start, end, allDay }: Times): number => (!allDay && start === end ? 1_000 : 0);

const itemOf = (event: EventApi): ListedOccurrence => event.extendedProps.item as ListedOccurrence;

/** Without an end, it lasts a day or an hour. */
function timesOf(start: Date, end: Date | null, allDay: boolean): Times {
  return allDay
    ? { start: dayText(start), end: dayText(end ?? addDays(start, 1)), allDay }
    : { start: start.toISOString(), end: (end ?? new Date(start.getTime() + HOUR)).toISOString(), allDay };
}

function eventsOf(items: ListedOccurrence[], moves: Move[], changeableCalendars: string[]): EventInput[] {
  return items.map((item) => {
    // Until its move is saved, an event's version is about to change, so no part of it can be moved again.
    const move = item.layer === "events" ? moves.find(({ event }) => event.id === item.id) : undefined;
    const times = move && keyOf(move.event) === keyOf(item) ? move.to : item;
    const { start, end, allDay } = times;
    return {
      ...{ title: item.title, start, end: allDay ? end : new Date(Date.parse(end) + paddingOf(times)), allDay },
      color: String(hueOf(item.layer, item.calendarId)),
      editable: !move && !item.isPrivate && changeableCalendars.includes(String(item.calendarId)),
      extendedProps: { item, rank: Number(item.layer !== "events") },
    };
  });
}

/** Dates and times are written as on Muster's other pages. */
const wordingIn = (locale: Locale): CalendarOptions => ({
  locale: locale.tag,
  firstDay: locale.firstWeekday % 7,
  allDayText: t("calendar-page.allDay"),
  navLinkHint: (_: string, day: Date) => locale.format(day, LONG_DAY),
  moreLinkHint: t("calendar-page.listDay"),
  dayHeaderContent: ({ date, isToday, hasNavLink }) => (
    <>
      {locale.format(date, { weekday: "short" })}{" "}
      {hasNavLink && <span className={dayNumberClass(isToday)}>{date.getDate()}</span>}
    </>
  ),
  // Speech control needs a link's name to hold the words that are seen, and FullCalendar's own lacks the weekday.
  dayHeaderDidMount: ({ el }) => el.querySelector("[role=link]")?.removeAttribute("aria-label"),
  dayCellTopContent: ({ date }) => String(date.getDate()),
  slotHeaderContent: ({ time }) => locale.format(new Date(2001, 0, 1, 0, 0, 0, time?.milliseconds), CLOCK),
  listDayAltFormat: false,
  listDayHeaderContent: ({ date }) => locale.format(date, LONG_DAY),
  eventContent: ({ event, isStart }) => (
    <EventChip item={itemOf(event)} start={isStart && !event.allDay ? event.start : null} />
  ),
  noEventsContent: () => (
    <EmptyState icon={CalendarDays} title={t("calendar-page.empty.title")} text={t("calendar-page.empty.text")} />
  ),
});

/** FullCalendar makes new elements for every new list. This gives the focus back to the event that had it. */
function useKeptFocus(events: EventInput[], hasDialog: boolean): (event: FocusEvent) => void {
  const focused = useRef<string>(undefined);
  useEffect(() => {
    if (hasDialog || !focused.current) return;
    let frame = 0;
    // An event is hidden for its first frames, while it is measured.
    function refocus(framesLeft: number): void {
      if (document.activeElement === document.body)
        document
          .querySelector(`[data-occurrence="${CSS.escape(focused.current ?? "")}"]`)
          ?.closest<HTMLElement>("[tabindex]")
          ?.focus({ preventScroll: true });
      if (framesLeft > 0) frame = requestAnimationFrame(() => refocus(framesLeft - 1));
    }
    refocus(10);
    return () => cancelAnimationFrame(frame);
  }, [events, hasDialog]);
  return ({ target }) => {
    focused.current = target.querySelector<HTMLElement>(":scope > * > [data-occurrence]")?.dataset.occurrence;
  };
}

export function CalendarView(props: Props): ReactNode {
  const { view, date, items, moves, hasDialog, onSelect } = props;
  const locale = useLocale();
  const calendar = useRef<CalendarRef>(null);
  const [first] = useState({ initialView: VIEW_TYPES[view], initialDate: date });
  const wording = useMemo(() => wordingIn(locale), [locale]);
  const changeable = props.changeableCalendars.join();
  const current = useMemo(() => eventsOf(items, moves, changeable.split(",")), [items, moves, changeable]);
  // A list that arrives while an event is pressed or dragged waits, or it would take the event from under the pointer.
  const [held, hold] = useState<EventInput[]>();
  const events = held ?? current;
  const isDragging = useRef(false);
  const noteFocus = useKeptFocus(events, hasDialog);
  useLayoutEffect(() => calendar.current?.getApi().changeView(VIEW_TYPES[view], date), [view, date]);
  useEffect(() => {
    const listeners = new AbortController();
    // After the click that follows.
    const release = (): void => void setTimeout(() => isDragging.current || hold(undefined));
    for (const name of ["pointerup", "pointercancel", "contextmenu"]) addEventListener(name, release, listeners);
    return () => listeners.abort();
  }, []);

  // These never change: with any new option FullCalendar draws everything again, and loses a drop that is under way.
  const latest = useRef(props);
  useLayoutEffect(() => void (latest.current = props));
  const handlers = useMemo((): CalendarOptions => {
    const begin = (): void => void (isDragging.current = true);
    function finish(): void {
      isDragging.current = false;
      hold(undefined);
    }
    function drop({ event }: { event: EventApi }): void {
      const [item, { start, end, allDay }] = [itemOf(event), event];
      if (!start) return;
      const to = timesOf(start, end && new Date(end.getTime() - paddingOf(item)), allDay);
      latest.current.onMove({ event: item, to });
    }
    return {
      eventClick: ({ event }) => latest.current.onOpen(itemOf(event)),
      navLinkDayClick: (day) => latest.current.onShowDay(day),
      moreLinkClick({ date: day }) {
        latest.current.onShowDay(day);
        return VIEW_TYPES.list;
      },
      // It leads to the list, and not to the popover that FullCalendar announces.
      moreLinkDidMount: ({ el }) => ["aria-haspopup", "aria-expanded"].forEach((name) => el.removeAttribute(name)),
      ...{ eventDragStart: begin, eventDragStop: finish, eventDrop: drop },
      ...{ eventResizeStart: begin, eventResizeStop: finish, eventResize: drop },
      select({ start, end, allDay }) {
        calendar.current?.getApi().unselect();
        latest.current.onSelect?.(timesOf(start, end, allDay));
      },
      dateClick: ({ date: start, allDay }) => latest.current.onSelect?.(timesOf(start, null, allDay)),
    };
  }, []);

  return (
    <div
      className={clsx("isolate h-full", view !== "list" && "min-w-160")}
      onFocus={noteFocus}
      onPointerDown={({ target }) => (target as Element).closest("[role=button]") && hold(events)}
    >
      <FullCalendar
        ref={calendar}
        plugins={PLUGINS}
        views={VIEWS}
        {...THEME}
        {...wording}
        {...first}
        {...handlers}
        height="100%"
        scrollTime="07:00"
        scrollTimeReset={false}
        slotMinHeight={24}
        snapDuration="00:15"
        nowIndicator
        events={events}
        eventDisplay="block"
        eventOrder="rank,start,-duration,allDay,title"
        eventMinHeight={24}
        eventShortHeight={36}
        slotEventOverlap={false}
        navLinks
        dayMaxEvents={3}
        longPressDelay={400}
        eventResizableFromStart
        selectable={!!onSelect}
        selectMinDistance={5}
      />
    </div>
  );
}
