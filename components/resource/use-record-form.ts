import { useState, type SyntheticEvent } from "react";
import { api } from "@/lib/client/api";
import { clashIn, type Clash } from "@/lib/client/clash";
import { initialOf, isSameValue, type Field, type Values } from "@/lib/resources/field";
import { memberOf } from "@/lib/resources/members";
import { fieldOf, type RecordData, type Resource } from "@/lib/resources/resource";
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
  onSaved: (record: RecordData, changeSetId: number) => Promise<void>;
}

const randomKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join("-");

/** Creates a record, or saves the fields that the user has changed in one. */
export function useRecordForm(
  resource: Resource,
  fields: readonly Field[],
  first: RecordData | undefined,
  { confirm, onSaved }: Steps,
): RecordForm {
  const [record, setRecord] = useState(first);
  const [clashing, setClashing] = useState<string[]>([]);
  // Sending the form again after a lost answer must not create a second record.
  const [idempotencyKey] = useState(randomKey);
  const { form, onSubmit } = useFieldForm(fields, save, first);

  /** Takes over what the others changed, and keeps the user's own edits on top. */
  function rebase({ current, fields: names }: Clash, changed: Values): void {
    const typed = form.getValues();
    setRecord(current);
    setClashing(names);
    form.reset(formValues(fields, current));
    for (const name of Object.keys(changed)) form.setValue(name, memberOf(typed, name), { shouldDirty: true });
  }

  async function save(values: Values): Promise<void> {
    if (clashing.length > 0) throw new Error("Choose between the two values first.");
    const changed = Object.fromEntries(
      Object.entries(values).filter(
        ([name, value]) => !isSameValue(value, record ? memberOf(record, name) : initialOf(fieldOf(resource, name))),
      ),
    );
    if (confirm && !(await confirm(changed))) return;
    try {
      const { data, changeSetId } = await (record
        ? api<RecordData>("PATCH", `${resource.name}/${record.id}`, { body: { ...changed, version: record.version } })
        : api<RecordData>("POST", resource.name, { body: changed, headers: { "Idempotency-Key": idempotencyKey } }));
      setRecord(data);
      form.reset(formValues(fields, data));
      await onSaved(data, changeSetId);
    } catch (error) {
      const clash = clashIn(error);
      if (!clash) throw error;
      rebase(clash, changed);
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
