import { useEffect, type ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { REPEATS } from "@/lib/resources/calendar";
import { isCalendarDate } from "@/lib/resources/dates";
import type { Field, Values } from "@/lib/resources/field";
import { FormField } from "../form/form-field";
import { SubmitButton } from "../form/submit-button";
import { useFieldForm } from "../form/use-field-form";
import { Notice } from "../ui/notice";
import { addDays, clockText, dayText, localTime } from "./days";
import type { Details } from "./event-details";

const pattern = { source: String.raw`^(?:[01]?\d|2[0-3])[:.][0-5]\d$`, demand: "be a time such as 14:30" };

const FIELDS: Field[] = [
  { name: "title", type: "text", label: "Title", required: true },
  { name: "allDay", type: "boolean", label: "All day", initial: false },
  { name: "start", type: "date", label: "First day", required: true },
  { name: "startTime", type: "text", label: "From", required: true, pattern },
  { name: "end", type: "date", label: "Last day", required: true },
  { name: "endTime", type: "text", label: "Until", required: true, pattern },
  { name: "location", type: "text", label: "Location" },
  {
    name: "attendees",
    type: "longText",
    label: "People",
    hint: "Emails. It shows on those employees’ pages. Nobody is invited.",
  },
  { name: "description", type: "longText", label: "Notes" },
];
const NEW_FIELDS: Field[] = [
  ...FIELDS.slice(0, 6),
  { name: "repeat", type: "choice", label: "Repeats", options: REPEATS, hint: "Leave it empty for a single event." },
  ...FIELDS.slice(6),
];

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
  const instant = (day?: string | null, clock?: string | null): string =>
    localTime(`${day ?? ""}T${clock?.replace(".", ":").padStart(5, "0") ?? ""}`).toISOString();
  return {
    ...{ title: title ?? "", allDay: !!allDay, location: location ?? null, description: description ?? null },
    start: allDay ? (start ?? "") : instant(start, startTime),
    end: allDay ? dayText(addDays(localTime(end ?? ""), 1)) : instant(end, endTime),
    attendees: attendees?.split(/[\s,;]+/).filter(Boolean) ?? [],
  };
}

interface Props {
  event: Details;
  isNew?: boolean;
  /** `changed` has only what the user has touched. */
  save: (details: Details, more: { changed: Partial<Details>; repeat: unknown }) => Promise<void>;
  children?: ReactNode;
}

export function EventForm({ event, isNew, save, children }: Props): ReactNode {
  const fields = isNew ? NEW_FIELDS : FIELDS;
  const { form, onSubmit } = useFieldForm(fields, submit, valuesOf(event));
  const allDay = useWatch({ control: form.control, name: "allDay" });
  const first = useWatch({ control: form.control, name: "start" });
  useEffect(() => {
    const last = form.getValues("end");
    if (typeof first === "string" && isCalendarDate(first) && typeof last === "string" && last < first)
      form.setValue("end", first);
  }, [form, first]);
  const { errors, isDirty, isSubmitting } = form.formState;

  function submit(values: Values): Promise<void> {
    const [details, before] = [detailsOf(values), detailsOf(valuesOf(event))];
    const differs = (name: string): boolean =>
      String(details[name as keyof Details]) !== String(before[name as keyof Details]);
    const isMoved = differs("start") || differs("end");
    const changed = Object.entries(details).filter(([name]) =>
      ["start", "end", "allDay"].includes(name) ? isMoved : differs(name),
    );
    return save(details, { changed: Object.fromEntries(changed), repeat: values.repeat });
  }

  return (
    <form
      method="post"
      noValidate
      data-unsaved={isDirty}
      onSubmit={onSubmit}
      className="grid grid-cols-2 items-start gap-3 [&_textarea]:h-14"
    >
      {fields
        .filter(({ name }) => !allDay || !name.endsWith("Time"))
        .map((field, at) => (
          <div key={field.name} className={/^(?:start|end)/.test(field.name) ? undefined : "col-span-full"}>
            <FormField form={form} field={field} autoFocus={at === 0} />
          </div>
        ))}
      <div className="col-span-full flex flex-col gap-3">
        {children}
        {errors.root && <Notice>{errors.root.message}</Notice>}
        <SubmitButton aria-busy={isSubmitting}>{isNew ? "Add" : "Save"}</SubmitButton>
      </div>
    </form>
  );
}
