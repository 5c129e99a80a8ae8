import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { useFormState, useWatch } from "react-hook-form";
import { dayText } from "@/lib/client/days";
import type { Field } from "@/lib/resources/model/field";
import { warningsOf } from "@/lib/resources/schemas/warnings";
import type { FieldForm } from "./use-field-form";

interface Props {
  id: string;
  form: FieldForm;
  /** All of the form's fields, since a warning may compare two. */
  fields: readonly Field[];
  name: string;
}

/** A warning stands once, at the first of its fields that the user has left. */
export function FieldWarning({ id, form: { control }, fields, name }: Props): ReactNode {
  const [values, { touchedFields }] = [useWatch({ control }), useFormState({ control })];
  const own = warningsOf({ fields }, values, dayText(new Date())).filter(
    (warning) => warning.fields.find((concerned) => touchedFields[concerned]) === name,
  );
  return (
    <span id={id} aria-live="polite" className="flex gap-1.5 text-warning empty:hidden">
      {own.length > 0 && (
        <>
          <TriangleAlert className="mt-0.5 size-3.5 shrink-0" />
          {own.map(({ message }) => message).join(" ")}
        </>
      )}
    </span>
  );
}
