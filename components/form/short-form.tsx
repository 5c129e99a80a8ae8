import { clsx } from "clsx";
import { useState, type ReactNode } from "react";
import { useLeaveWarning } from "@/lib/client/use-leave-warning";
import type { Field, Values } from "@/lib/resources/model/field";
import { Notice } from "../ui/notice";
import { FormField } from "./form-field";
import { SubmitButton } from "./submit-button";
import { formValues, useFieldForm } from "./use-field-form";

interface Props {
  fields: readonly Field[];
  action: string;
  submit: (values: Values) => Promise<void>;
  values?: Values;
  /** One of several on a page: it takes no focus and has two columns. Without `values` it is emptied once it is sent. */
  inPage?: boolean;
  takesFocus?: boolean;
  /** What the browser may fill in, by field. */
  autoComplete?: Record<string, string>;
}

const USUAL = {
  email: "username",
  emailAddress: "username",
  password: "new-password",
  currentPassword: "current-password",
  code: "one-time-code",
};

/** A few fields and one button. */
export function ShortForm({
  fields,
  action,
  submit,
  values,
  inPage,
  takesFocus = !inPage,
  autoComplete,
}: Props): ReactNode {
  const { form, onSubmit } = useFieldForm(fields, send, values);
  const { errors, isDirty, isSubmitting } = form.formState;
  useLeaveWarning(!!inPage && !!values && isDirty);
  const [wasSent, setWasSent] = useState(false);
  const hints: Record<string, string> = { ...USUAL, ...autoComplete };
  async function send(given: Values): Promise<void> {
    await submit(given);
    if (!inPage) return;
    setWasSent(true);
    form.reset(formValues(fields, values && given), { keepTouched: !!values });
  }
  return (
    <form
      method="post"
      noValidate
      onSubmit={onSubmit}
      className={clsx("grid items-start gap-4", inPage && "sm:grid-cols-2")}
    >
      {fields.map((field, at) => (
        <FormField
          key={field.name}
          form={form}
          field={field}
          among={fields}
          wasSent={wasSent}
          autoComplete={hints[field.name]}
          autoFocus={takesFocus && at === 0}
        />
      ))}
      <div className={clsx("col-span-full flex flex-col gap-3", inPage && "items-start")}>
        {errors.root && <Notice>{errors.root.message}</Notice>}
        <SubmitButton variant={inPage ? "secondary" : "primary"} aria-busy={isSubmitting}>
          {action}
        </SubmitButton>
      </div>
    </form>
  );
}
