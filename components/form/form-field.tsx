import { clsx } from "clsx";
import { useEffect, useEffectEvent, useId, type ComponentProps, type ComponentType, type ReactNode } from "react";
import { useController } from "react-hook-form";
import { onOneLine } from "@/lib/client/field-values";
import { t } from "@/lib/messages/translate";
import { isReference, type Field } from "@/lib/resources/model/field";
import type { Reference } from "@/lib/resources/model/resource";
import { fieldSchema } from "@/lib/resources/schemas/schema";
import { validationAttributes } from "@/lib/resources/schemas/validation-attributes";
import { ChoiceInput } from "./choice-input";
import { DateInput } from "./date-input";
import { FieldMessage } from "./field-message";
import { FieldWarning } from "./field-warning";
import { NumberInput } from "./number-input";
import { ReferenceInput } from "./reference-input";
import { UnitMark } from "./unit-mark";
import type { FieldForm } from "./use-field-form";
import { useOnLeave } from "./use-on-leave";
import { ValueLink } from "./value-link";

/** What a page's own input for a field is given. It passes all of it on to its element. */
export type InputProps = Pick<ComponentProps<"input">, "id" | "name" | "className" | "disabled"> & {
  value: string;
  onChange: (value: unknown) => void;
};

interface Props {
  form: FieldForm;
  field: Field;
  /** All of the form's fields, where some may have warnings. */
  among?: readonly Field[];
  /** The record that a reference starts with, for its name. */
  reference?: Reference | undefined;
  /** In place of the input that its type has. */
  Input?: ComponentType<InputProps> | undefined;
  readOnly?: boolean;
  autoComplete?: string;
  autoFocus?: boolean;
  /** Its form has been sent and emptied, so leaving it empty is no mistake. */
  wasSent?: boolean;
  children?: ReactNode;
}

// Not type="email": browsers rewrite a non-ASCII domain in those.
const INPUT_MODES: Partial<Record<Field["type"], "email" | "tel" | "url">> = {
  email: "email",
  phone: "tel",
  url: "url",
};
const yesAndNo = (): [boolean, string][] => [
  [true, t("common.yes")],
  [false, t("common.no")],
];

/** A field's label, its input with the schema's rules as `data-val-*`, and the place for its message. */
export function FormField({
  form,
  field,
  among,
  reference,
  Input,
  readOnly,
  autoComplete = "off",
  autoFocus,
  wasSent,
  children,
}: Props): ReactNode {
  const id = useId();
  const isCheckbox = field.type === "boolean" && field.initial !== null;
  const { field: binding, fieldState } = useController({ control: form.control, name: field.name });
  // A user or a password manager may have filled in the server's HTML before this script ran.
  const adoptEarlyInput = useEffectEvent(() => {
    const element = document.getElementById(id);
    if (field.type === "boolean") return;
    if (!(element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement)) return;
    const [shown, sent] = [element.value, element.defaultValue].map((text) => text.replace(/[\r\n]/g, ""));
    if (shown !== sent) binding.onChange(element.value);
  });
  useEffect(() => adoptEarlyInput(), []);
  const onBlur = useOnLeave(() => {
    if (!wasSent || form.getFieldState(field.name).isDirty) binding.onBlur();
  }, fieldState.isDirty);
  // One field may fill in another, whose message is then about a value that has gone.
  useEffect(() => {
    if (form.getFieldState(field.name).invalid) void form.trigger(field.name);
  }, [form, field.name, binding.value]);
  const mayWarn = among && field.type === "date";
  const unit = field.type === "number" && field.unit;
  // A record's own email and phone are links at the top of its page.
  const hasLink = field.type === "url" || (!!field.definition && field.type in INPUT_MODES);

  const text = typeof binding.value === "string" || typeof binding.value === "number" ? String(binding.value) : "";
  const input = {
    ...binding,
    ...validationAttributes(fieldSchema(field)),
    id,
    onBlur,
    autoFocus,
    value: field.type === "longText" ? text : onOneLine(text),
    disabled: readOnly,
    className: "control w-full",
    "aria-invalid": fieldState.invalid,
    "aria-describedby": clsx(unit && `${id}-unit`, `${id}-message`, mayWarn && `${id}-warning`),
  };

  function control(): ReactNode {
    if (Input) return <Input {...input} />;
    if (isReference(field)) return <ReferenceInput field={field} known={reference} {...input} />;
    if (field.type === "choice") {
      return <ChoiceInput {...input} choices={field.options.map((option) => [option, option])} value={binding.value} />;
    }
    if (field.type === "boolean" && !isCheckbox)
      return <ChoiceInput {...input} choices={yesAndNo()} value={binding.value} />;
    if (field.type === "number") return <NumberInput {...input} />;
    if (isCheckbox) {
      return (
        <input
          type="checkbox"
          {...input}
          value="true"
          className="order-first"
          checked={binding.value === true}
          onChange={({ target }) => binding.onChange(target.checked)}
        />
      );
    }
    if (field.type === "date") return <DateInput {...input} />;
    if (field.type === "longText") return <textarea rows={4} {...input} />;
    return (
      <input
        type={field.type === "password" ? "password" : "text"}
        inputMode={INPUT_MODES[field.type]}
        autoCapitalize={field.type === "email" || field.type === "url" ? "none" : undefined}
        autoComplete={autoComplete}
        aria-required={field.required}
        {...input}
      />
    );
  }

  return (
    <div
      className={clsx(
        "flex min-w-0",
        isCheckbox ? "flex-wrap items-center gap-2" : "flex-col gap-1",
        field.type === "longText" && "col-span-full",
      )}
    >
      <div className="font-medium">
        <label htmlFor={id}>{field.label}</label>
        {field.required && <span aria-hidden className="ml-0.5 text-muted after:content-['*']" />}
      </div>
      {unit || hasLink ? (
        <div className="flex items-center gap-2">
          {control()}
          {unit ? <UnitMark id={`${id}-unit`} form={form} name={unit} /> : <ValueLink field={field} text={text} />}
        </div>
      ) : (
        control()
      )}
      {field.hint && <p className="text-xs text-muted">{field.hint}</p>}
      <FieldMessage id={`${id}-message`} name={field.name} message={fieldState.error?.message} />
      {mayWarn && <FieldWarning id={`${id}-warning`} form={form} fields={among} name={field.name} />}
      {children}
    </div>
  );
}
