import { useEffect, useRef, useState, type ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { addDays, clockText, dayText, localTime } from "@/lib/client/days";
import type { Repeat } from "@/lib/contracts/occurrence";
import { fieldProblem } from "@/lib/messages/problem";
import { message, t } from "@/lib/messages/translate";
import { declareField } from "@/lib/resources/model/declare";
import type { Field, Values } from "@/lib/resources/model/field";
import { isCalendarDate } from "@/lib/resources/values/dates";
import { dateText, DAY } from "@/lib/resources/values/time-zones";
import { FormField } from "../form/form-field";
import { SubmitButton } from "../form/submit-button";
import { useFieldForm, type FieldForm } from "../form/use-field-form";
import { Notice } from "../ui/notice";
import { detailsIn, type Details } from "./event-details";
import { daysBetween, draftOf, repeatChangeOf, RepeatFields } from "./repeat-fields";
import type { Edit } from "./use-event-writes";

const CLOCK = /^(?:[01]?\d|2[0-3])[:.][0-5]\d$/;
const pattern = {
  source: CLOCK.source,
  message: (label: string): string => t("calendar-page.fields.notATime", { label }),
};

const FIELDS: Field[] = [
  declareField({ name: "title", type: "text", label: "calendar-page.fields.title", required: true }),
  declareField({ name: "allDay", type: "boolean", label: "calendar-page.allDay", initial: false }),
  declareField({ name: "start", type: "date", label: "calendar-page.fields.start", required: true }),
  declareField({ name: "startTime", type: "text", label: "calendar-page.fields.startTime", required: true, pattern }),
  declareField({ name: "end", type: "date", label: "calendar-page.fields.end", required: true }),
  declareField({ name: "endTime", type: "text", label: "calendar-page.fields.endTime", required: true, pattern }),
  declareField({ name: "location", type: "text", label: "calendar-page.fields.location" }),
  declareField({
    name: "attendees",
    type: "longText",
    label: "calendar-page.fields.attendees",
    hint: "calendar-page.fields.attendeesHint",
  }),
  declareField({ name: "description", type: "longText", label: "calendar-page.fields.description" }),
];

const padded = (clock: string): string => clock.trim().replace(".", ":").padStart(5, "0");

function valuesOf({ start, end, allDay, attendees, ...texts }: Details): Values {
  const [first, last] = [localTime(start), allDay ? addDays(localTime(end), -1) : localTime(end)];
  const [startTime, endTime] = allDay ? ["09:00", "10:00"] : [clockText(first), clockText(last)];
  return {
    ...texts,
    allDay,
    start: dayText(first),
    end: dayText(last),
    startTime,
    endTime,
    attendees: attendees.join(", "),
  };
}

function detailsOf(values: Values): Details {
  const { title, start, end, startTime, endTime, allDay, location, description, attendees } = values as Record<
    string,
    string | null
  >;
  // As on the wall clock, since 02:30 is no instant on the day that the clocks skip it.
  const onClock = (day?: string | null, clock?: string | null): string => `${day ?? ""}T${padded(clock ?? "")}:00`;
  return {
    ...{ title: title ?? "", allDay: !!allDay, location: location ?? null, description: description ?? null },
    start: allDay ? (start ?? "") : onClock(start, startTime),
    end: allDay ? dayText(addDays(localTime(end ?? ""), 1)) : onClock(end, endTime),
    attendees: attendees?.split(/[\s,;]+/).filter(Boolean) ?? [],
  };
}

/** As on a wall clock, where every day has 24 hours. */
function wallOf(day: unknown, clock: unknown = "0:00"): number {
  const isValid =
    typeof day === "string" && isCalendarDate(day) && typeof clock === "string" && CLOCK.test(clock.trim());
  return isValid ? Date.parse(`${day}T${padded(clock)}Z`) : NaN;
}

/** Another first day moves the event. So does a start that passes the end. */
function useMovingEnd(form: FieldForm): void {
  const [day, clock] = useWatch({ control: form.control, name: ["start", "startTime"] });
  const last = useRef({ day, clock });
  useEffect(() => {
    // A year that is being typed passes through 0002 and 0020.
    if (Number.isNaN(wallOf(day, clock)) || String(day) < "1000") return;
    const was = last.current;
    last.current = { day, clock };
    const { end, endTime } = form.getValues();
    const byDays = wallOf(end, endTime) + wallOf(day) - wallOf(was.day);
    const to =
      clock !== was.clock && byDays <= wallOf(day, clock)
        ? byDays + wallOf(day, clock) - wallOf(day, was.clock)
        : byDays;
    if (Number.isNaN(to) || to === wallOf(end, endTime) || to >= Date.UTC(10_000, 0)) return;
    const options = { shouldDirty: true, shouldValidate: true };
    form.setValue("end", dateText(to), options);
    form.setValue("endTime", new Date(to).toISOString().slice(11, 16), options);
  }, [form, day, clock]);
}

interface Props {
  event: Details & { repeat: Repeat | null; recurrenceId?: string | null };
  action: string;
  showsRepeat: boolean;
  warning?: ReactNode;
  save: (details: Details, changed: Edit["changed"]) => Promise<void>;
  /** Stands beside the button. */
  children?: ReactNode;
}

export function EventForm({ event, action, showsRepeat, warning, save, children }: Props): ReactNode {
  const [first] = useState(() => ({ values: valuesOf(detailsIn(event)), draft: draftOf(event.repeat) }));
  const { form, onSubmit } = useFieldForm(FIELDS, submit, first.values);
  const [draft, setDraft] = useState(first.draft);
  const [allDay, start] = useWatch({ control: form.control, name: ["allDay", "start"] });
  useMovingEnd(form);
  const { errors, isDirty, isSubmitting } = form.formState;
  // An occurrence that was moved by itself still stands for the day that the rule gave it.
  const ruled = localTime(dayText(localTime(event.recurrenceId ?? event.start)));
  const isMoved = start !== first.values.start && !Number.isNaN(wallOf(start));
  const context = { day: isMoved ? localTime(String(start)) : ruled, was: { repeat: event.repeat, day: ruled } };

  async function submit(values: Values): Promise<void> {
    const [details, before] = [detailsOf(values), detailsOf(first.values)];
    const differs = (name: string): boolean =>
      String(details[name as keyof Details]) !== String(before[name as keyof Details]);
    const changed = Object.entries(details).filter(
      ([name]) => differs(name) || (["end", "allDay"].includes(name) && differs("start")),
    );
    const repeat = showsRepeat ? repeatChangeOf(draft, context) : undefined;
    const days = (wallOf(values.end) - wallOf(values.start)) / DAY + Number(details.allDay);
    if (showsRepeat && days > daysBetween(draft) && (repeat ?? differs("end"))) {
      throw fieldProblem(422, [["end", message("calendar-page.repeat.overlaps", { days })]]);
    }
    await save(details, { ...Object.fromEntries(changed), ...(repeat !== undefined && { repeat }) });
  }

  const input = (field: Field): ReactNode =>
    !(allDay && field.name.endsWith("Time")) && (
      <div key={field.name} className={/^(?:start|end)/.test(field.name) ? undefined : "col-span-full"}>
        <FormField form={form} field={field} autoFocus={field === FIELDS[0]} />
      </div>
    );
  return (
    <form
      method="post"
      noValidate
      data-unsaved={isDirty || draft !== first.draft}
      onSubmit={onSubmit}
      className="grid grid-cols-2 items-start gap-3 [&_:is(input,select,textarea)]:scroll-mb-20 [&_textarea]:h-14"
    >
      {warning && <div className="col-span-full">{warning}</div>}
      {FIELDS.slice(0, 6).map(input)}
      {showsRepeat && <RepeatFields draft={draft} onChange={setDraft} {...context} />}
      {FIELDS.slice(6).map(input)}
      {/* It stays in view while the fields scroll. */}
      <div className="sticky -bottom-5 col-span-full -mx-5 -mb-5 flex flex-col gap-2 border-t bg-raised px-5 py-3">
        {errors.root && <Notice>{errors.root.message}</Notice>}
        <div className="flex justify-end gap-2 *:min-w-0">
          {children}
          <SubmitButton aria-busy={isSubmitting}>{action}</SubmitButton>
        </div>
      </div>
    </form>
  );
}
