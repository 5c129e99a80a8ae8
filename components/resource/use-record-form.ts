import { useEffect, useEffectEvent, useMemo, useState, type SyntheticEvent } from "react";
import { api } from "@/lib/client/api";
import { clashIn, type Clash } from "@/lib/client/clash";
import { Problem } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { initialOf, isSameValue, type Field, type Values } from "@/lib/resources/model/field";
import { memberOf } from "@/lib/resources/model/members";
import { fieldOf, isNamePart, type RecordData, type Resource } from "@/lib/resources/model/resource";
import { fieldSchema } from "@/lib/resources/schemas/schema";
import { formValues, useFieldForm, type FieldForm } from "../form/use-field-form";

interface RecordForm {
  form: FieldForm;
  onSubmit: (event?: SyntheticEvent) => void;
  /** The record as last read from the server. */
  record: RecordData | undefined;
  /** The fields on which the user has yet to choose between their own value and someone else's. */
  clashing: string[];
  settle: (field: Field, choice: "theirs" | "mine") => void;
}

export interface Steps {
  /** Asked with the changed fields before they are sent. */
  confirm?: ((changed: Values) => Promise<boolean>) | undefined;
  /** Sent with a new record, so that both are added, and undone, as one. */
  photo: File | null;
  onSaved: (record: RecordData, changeSetId: number, changed: string[]) => Promise<void>;
}

const randomKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join("-");

function withPhoto(values: Values, photo: File): FormData {
  const body = new FormData();
  body.set("record", JSON.stringify(values));
  body.set("photo", photo);
  return body;
}

/** Creates a record, or saves the fields that the user has changed in one. */
export function useRecordForm(
  resource: Resource,
  fields: readonly Field[],
  /** As it was last read. The form follows it. */
  latest: RecordData | undefined,
  { confirm, photo, onSaved }: Steps,
): RecordForm {
  const [record, setRecord] = useState(latest);
  const [clashing, setClashing] = useState<string[]>([]);
  // Sending the form again after a lost answer must not create a second record.
  const [idempotencyKey] = useState(randomKey);
  const lacking = fields.find((field) => isNamePart(resource, field) && record?.[field.name] === "");
  const demanded = useMemo(
    () => fields.map((field) => (field === lacking ? { ...field, required: false } : field)),
    [fields, lacking],
  );
  const { form, onSubmit } = useFieldForm(demanded, save, latest);

  /** Takes over what the others changed, and keeps the user's own edits on top. */
  function rebase({ current, fields: names }: Clash, edited: readonly string[]): void {
    const typed = form.getValues();
    setRecord(current);
    setClashing(names);
    form.reset(formValues(fields, current), { keepTouched: true, keepErrors: true });
    for (const name of edited) form.setValue(name, memberOf(typed, name), { shouldDirty: true });
  }

  // Fields come and go with the user's rights, at the same version. One that came without its value would be saved empty.
  const shown = fields.map(({ name }) => name).join();
  const [filled, setFilled] = useState(shown);
  const follow = useEffectEvent((current: RecordData | undefined) => {
    if (!current || !record || current.version < record.version || form.formState.isSubmitting) return;
    if (current.version === record.version && shown === filled) return;
    setFilled(shown);
    const typed = form.getValues();
    const edited = fields.filter(({ name }) => form.getFieldState(name).isDirty);
    const isContested = (field: Field): boolean => {
      const theirs = memberOf(current, field.name);
      return (
        !isSameValue(theirs, memberOf(record, field.name)) &&
        !isSameValue(theirs, fieldSchema(field).safeParse(memberOf(typed, field.name)).data)
      );
    };
    rebase(
      { current, fields: [...new Set([...clashing, ...edited.filter(isContested).map(({ name }) => name)])] },
      edited.map(({ name }) => name),
    );
  });
  // The form's values are outside React, so they cannot be worked out while rendering.
  // eslint-disable-next-line react-hooks/set-state-in-effect
  useEffect(() => follow(latest), [latest, shown]);

  async function save(values: Values): Promise<void> {
    if (clashing.length > 0) throw new Error(t("record-page.settleFirst"));
    const changed = Object.fromEntries(
      Object.entries(values).filter(
        ([name, value]) =>
          !isSameValue(value, record ? memberOf(record, name) : initialOf(fieldOf(resource, name))) &&
          !(name === lacking?.name && value === null),
      ),
    );
    if (confirm && !(await confirm(changed))) return;
    try {
      const { data, changeSetId } = await (record
        ? api<RecordData>("PATCH", `${resource.name}/${record.id}`, { body: { ...changed, version: record.version } })
        : api<RecordData>("POST", resource.name, {
            body: photo ? withPhoto(changed, photo) : changed,
            headers: { "Idempotency-Key": idempotencyKey },
          }));
      setRecord(data);
      form.reset(formValues(fields, data));
      await onSaved(data, changeSetId, Object.keys(changed));
    } catch (error) {
      if (error instanceof Problem && error.errors.photo)
        throw new Error(t("record-page.photo.refused", { reason: error.message }), {
          cause: error,
        });
      const clash = clashIn(error);
      if (!clash) throw error;
      rebase(clash, Object.keys(changed));
    }
  }

  function settle({ name }: Field, choice: "theirs" | "mine"): void {
    if (choice === "theirs") form.resetField(name);
    setClashing(clashing.filter((other) => other !== name));
    form.clearErrors("root");
    form.setFocus(name);
  }

  return { form, onSubmit, record, clashing, settle };
}
