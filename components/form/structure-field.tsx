import { useId, type ReactNode } from "react";
import { useController } from "react-hook-form";
import type { Field } from "@/lib/resources/model/field";
import { FieldMessage } from "./field-message";
import type { FieldForm } from "./use-field-form";
import { useOnLeave } from "./use-on-leave";

export interface EditorProps<Held> {
  value: Held;
  onChange: (value: Held) => void;
}

/** Draws the inputs of a list or an object. The field's schema vouches for the type that each editor expects. */
export type StructureEditor = (props: { value: never; onChange: (value: unknown) => void }) => ReactNode;

interface Props {
  form: FieldForm;
  field: Field;
  editor: StructureEditor;
  readOnly: boolean;
  children: ReactNode;
}

export function StructureField({ form, field, editor, readOnly, children }: Props): ReactNode {
  const id = useId();
  const {
    field: { value, onChange, onBlur, ref },
    fieldState,
  } = useController({ control: form.control, name: field.name });
  const onLeave = useOnLeave(onBlur, fieldState.isDirty);
  return (
    <fieldset
      ref={ref}
      onBlur={onLeave}
      tabIndex={-1}
      disabled={readOnly}
      aria-describedby={id}
      className="col-span-full flex min-w-0 flex-col gap-1"
    >
      <legend className="mb-1 font-medium">{field.label}</legend>
      {editor({ value: value as never, onChange })}
      <FieldMessage id={id} name={field.name} message={fieldState.error?.message} />
      {children}
    </fieldset>
  );
}
