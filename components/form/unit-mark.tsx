import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import type { FieldForm } from "./use-field-form";

/** A number's unit, as the form has it now. A form that lacks the unit's field shows none. */
export function UnitMark({ id, form, name }: { id: string; form: FieldForm; name: string }): ReactNode {
  const unit: unknown = useWatch({ control: form.control, name });
  return (
    <bdi id={id} className="max-w-1/3 shrink-0 truncate text-muted empty:hidden">
      {typeof unit === "string" && unit}
    </bdi>
  );
}
