import { zodResolver } from "@hookform/resolvers/zod";
import type { SyntheticEvent } from "react";
import { useForm, type Resolver, type UseFormReturn } from "react-hook-form";
import { CalledOff } from "@/lib/client/ask";
import { messageOf, Problem } from "@/lib/messages/problem";
import { applies, type Field, type Values } from "@/lib/resources/model/field";
import { memberOf, nest } from "@/lib/resources/model/members";
import { objectSchema } from "@/lib/resources/schemas/schema";

export type FormValues = Record<string, unknown>;
export type FieldForm = UseFormReturn<FormValues, unknown, Values>;

/** What the inputs start with. A text input holds text, so an empty field is the empty string. */
export function formValues(fields: readonly Field[], record?: Readonly<FormValues>): FormValues {
  const valueOf = (field: Field): unknown =>
    memberOf(record ?? {}, field.name) ?? ("initial" in field ? field.initial : "");
  return nest(Object.fromEntries(fields.map((field) => [field.name, valueOf(field)])));
}

/**
 * A form that is validated by the schema of its fields: each when it is left, and from then on at every key. What `submit`
 * throws lands on the fields that it names.
 */
export function useFieldForm(
  fields: readonly Field[],
  submit: (values: Values) => Promise<void>,
  record?: Readonly<FormValues>,
): { form: FieldForm; onSubmit: (event?: SyntheticEvent) => void } {
  // A field that does not apply is neither judged nor sent.
  const resolver: Resolver<FormValues, unknown, Values> = (values, ...rest) =>
    zodResolver(objectSchema(fields.filter((field) => applies(field, values))))(values, ...rest);
  const form = useForm<FormValues, unknown, Values>({
    resolver,
    mode: "onTouched",
    defaultValues: formValues(fields, record),
  });

  function showRefusal(error: unknown): void {
    if (error instanceof CalledOff) return;
    const errors = error instanceof Problem ? error.errors : {};
    const named = fields.filter(({ name }) => errors[name]);
    named.forEach(({ name }, at) =>
      form.setError(name, { message: errors[name]?.join(" ") }, { shouldFocus: at === 0 }),
    );
    if (named.length === 0) form.setError("root", { message: messageOf(error) });
  }

  const handle = form.handleSubmit((values) => submit(values).catch(showRefusal));
  function onSubmit(event?: SyntheticEvent): void {
    event?.preventDefault();
    if (!form.formState.isSubmitting) void handle(event);
  }
  return { form, onSubmit };
}
