"use client";

import { ChevronLeft, ChevronRight, Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import { useMemo, useState, type ReactNode } from "react";
import { addDays, dayText, readersZone, type Times } from "@/lib/client/days";
import { useAddressFilters, useApiQuery } from "@/lib/client/use-api-query";
import { useIsHydrated } from "@/lib/client/use-is-hydrated";
import type { CalendarOverview } from "@/lib/contracts/calendar";
import type { ListedOccurrence, OccurrenceList } from "@/lib/contracts/occurrence";
import { t } from "@/lib/messages/translate";
import type { Action } from "@/lib/resources/model/view";
import { Button } from "../ui/button";
import { SelectFilter } from "../ui/filter-controls";
import { Loaded } from "../ui/loaded";
import { Notice } from "../ui/notice";
import { CalendarView, type Move } from "./calendar-view";
import { CalendarsDialog } from "./calendars-dialog";
import { colourOf, keyOf } from "./event-chip";
import { EventDialog, NewEventDialog } from "./event-dialog";
import { MoveEvent } from "./move-event";
import { usePeriod, VIEW_NAMES } from "./use-period";

interface Props {
  actions: Action[];
  hasLayer: Record<(typeof CELEBRATIONS)[number], boolean>;
}

const CELEBRATIONS = ["birthdays", "anniversaries"] as const;
const GOOGLE_FAULTS = ["refused", "unreached"] as const;

function Calendar({ actions, hasLayer }: Props): ReactNode {
  const [address, change] = useAddressFilters();
  const { view, day, days, title, step } = usePeriod(address);
  const [opened, open] = useState<ListedOccurrence>();
  const [adding, add] = useState<{ times?: Times }>();
  const [moves, setMoves] = useState<Move[]>([]);
  const router = useRouter();
  const hide = address.get("hide");
  const hidden = useMemo(() => hide?.split(",") ?? [], [hide]);
  const layers = CELEBRATIONS.filter((layer) => hasLayer[layer]);
  const overview = useApiQuery<CalendarOverview>("calendar/accounts").data;
  const asked = new URLSearchParams({
    ...{ from: dayText(days[0] ?? day), to: dayText(addDays(days.at(-1) ?? day, 1)), timeZone: readersZone() },
    layers: ["events", ...layers.filter((layer) => !hidden.includes(layer))].join(),
  });
  const query = useApiQuery<OccurrenceList>(`calendar/events?${asked.toString()}`);
  const listed = query.data?.items;
  const items = useMemo(
    () => listed?.filter(({ calendarId }) => !hidden.includes(String(calendarId))) ?? [],
    [listed, hidden],
  );
  const calendars = overview?.calendars.filter(({ isSynced }) => isSynced) ?? [];
  const googleFault = GOOGLE_FAULTS.find((fault) => fault === address.get("accounts"));
  const changeable = actions.includes("update") ? calendars.filter(({ isReadOnly }) => !isReadOnly) : [];

  const toggle = (key: string, name: string, calendarId: number | null): ReactNode => (
    <label
      key={key}
      style={colourOf(key, calendarId)}
      className="tinted flex h-6 cursor-pointer items-center gap-1.5 rounded px-2 text-xs font-medium"
    >
      <input
        type="checkbox"
        className="accent-current"
        checked={!hidden.includes(key)}
        onChange={({ target }) =>
          change({ hide: (target.checked ? hidden.filter((one) => one !== key) : [...hidden, key]).join() })
        }
      />
      {name}
    </label>
  );

  return (
    <>
      <div className="flex min-h-12 shrink-0 flex-wrap items-center gap-2 border-b px-4 py-1.5">
        <h1 className="sr-only">{t("pages.calendar")}</h1>
        <Button onClick={() => change({ date: "" })}>{t("calendar-page.today")}</Button>
        <Button
          variant="quiet"
          square
          aria-label={t("calendar-page.earlier")}
          onClick={() => change({ date: step(-1) })}
        >
          <ChevronLeft />
        </Button>
        <Button variant="quiet" square aria-label={t("calendar-page.later")} onClick={() => change({ date: step(1) })}>
          <ChevronRight />
        </Button>
        <p role="status" className="mr-auto text-base font-semibold">
          {title}
        </p>
        <SelectFilter
          label={t("calendar-page.view")}
          value={view}
          onChange={(name) => change({ view: name })}
          choices={VIEW_NAMES.map((name) => [name, t(`calendar-page.views.${name}`)])}
        />
        <Button onClick={() => change({ accounts: "open" })}>{t("calendar-page.calendars.title")}</Button>
        {actions.includes("create") && (
          <Button variant="primary" onClick={() => add({})}>
            <Plus />
            {t("calendar-page.event.new")}
          </Button>
        )}
      </div>
      <div className="flex min-h-9 shrink-0 flex-wrap items-center gap-1.5 border-b px-4 py-1.5">
        {calendars.map(({ id, name }) => toggle(String(id), name, id))}
        {layers.map((layer) => toggle(layer, t(`calendar-page.layers.${layer}`), null))}
        <span className="ml-auto text-xs text-muted">{readersZone().replaceAll("_", " ")}</span>
      </div>
      <div className="flex max-h-40 shrink-0 flex-col gap-1 overflow-y-auto p-2 empty:hidden">
        {googleFault && <Notice>{t(`calendar-page.googleFaults.${googleFault}`)}</Notice>}
        {overview?.accounts.map(
          ({ id, name, lastError }) =>
            lastError && <Notice key={id}>{t("calendar-page.notInSync", { name, reason: lastError })}</Notice>,
        )}
        {query.data && query.data.warnings.length > 0 && (
          <Notice tone="warning">{query.data.warnings.slice(0, 3).join(" ")}</Notice>
        )}
      </div>
      <div className="min-h-0 flex-1 overflow-auto">
        <Loaded query={query}>
          {() => (
            <CalendarView
              {...{ view, items, moves }}
              date={dayText(day)}
              changeableCalendars={changeable.map(({ id }) => id)}
              hasDialog={!!opened || !!adding || moves.length > 0}
              onMove={(move) => setMoves((others) => [...others, move])}
              onSelect={actions.includes("create") ? (times) => add({ times }) : undefined}
              onOpen={(item) => (item.layer === "events" ? open(item) : router.push(`/employees/${item.id}`))}
              onShowDay={(one) => change({ view: "list", date: dayText(one) })}
            />
          )}
        </Loaded>
      </div>
      {adding && <NewEventDialog {...{ day, calendars }} times={adding.times} onClose={() => add(undefined)} />}
      {moves.map((move) => (
        <MoveEvent
          key={keyOf(move.event)}
          {...move}
          calendars={calendars}
          onClose={() => setMoves((all) => all.filter((one) => one !== move))}
        />
      ))}
      {opened && <EventDialog event={opened} {...{ actions, calendars }} onClose={() => open(undefined)} />}
      {overview && address.get("accounts") === "open" && (
        <CalendarsDialog {...{ overview, actions }} onClose={() => change({ accounts: "" })} />
      )}
    </>
  );
}

/** Only the browser knows the reader's time zone, so the server draws none of this. */
export function CalendarPage(props: Props): ReactNode {
  return useIsHydrated() && <Calendar {...props} />;
}
