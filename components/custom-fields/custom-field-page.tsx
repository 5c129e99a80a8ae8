"use client";

import { useEffect, useRef, useState, type ReactNode } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { customFields, nameFor } from "@/lib/resources/custom-fields";
import type { RecordData } from "@/lib/resources/resource";
import type { Abilities } from "@/lib/resources/views";
import type { EditorProps, StructureEditor } from "../form/structure-field";
import { RecordPage } from "../resource/record-page";

function OptionsEditor({ value, onChange }: EditorProps<string[] | null>): ReactNode {
  const [text, setText] = useState(value?.join("\n") ?? "");
  if (useWatch({ name: "type" }) !== "choice") return <p className="text-muted">Only a choice has options.</p>;
  return (
    <textarea
      rows={6}
      aria-label="Options, one on each line"
      placeholder="One on each line"
      className="control w-full"
      value={text}
      onChange={({ target }) => {
        const options = target.value.split("\n").filter((line) => line.trim() !== "");
        setText(target.value);
        onChange(options.length > 0 ? options : null);
      }}
    />
  );
}

/** The name follows the label until the user writes one of their own. */
function NameFromLabel(): null {
  const form = useFormContext<{ label: string; name: string }>();
  const suggested = useRef("");
  useEffect(() => {
    return form.subscribe({
      name: "label",
      formState: { values: true },
      callback({ values: { label, name } }) {
        if (name !== suggested.current || name === nameFor(label)) return;
        suggested.current = nameFor(label);
        form.setValue("name", suggested.current, { shouldValidate: form.formState.isSubmitted });
      },
    });
  }, [form]);
  return null;
}

const editors: Record<string, StructureEditor> = { options: (props) => <OptionsEditor {...props} /> };

export function CustomFieldPage({
  abilities,
  record,
}: {
  abilities: Abilities;
  record?: RecordData | undefined;
}): ReactNode {
  return (
    <RecordPage resourceName={customFields.name} {...{ abilities, record, editors }}>
      {record ? (
        <p className="leading-5 text-muted">
          Deleting the field hides its values. They come back when the deletion is undone or the field is restored.
        </p>
      ) : (
        <NameFromLabel />
      )}
    </RecordPage>
  );
}
