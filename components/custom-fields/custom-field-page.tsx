"use client";

import { useRouter } from "next/navigation";
import { useEffect, useRef, type ReactNode } from "react";
import { useFormContext } from "react-hook-form";
import { t } from "@/lib/messages/translate";
import { customFields, nameFor } from "@/lib/resources/declared/custom-fields";
import type { RecordData } from "@/lib/resources/model/resource";
import type { Abilities } from "@/lib/resources/model/view";
import type { StructureEditor } from "../form/structure-field";
import { RecordPage } from "../resource/record-page";
import { OptionsEditor } from "./options-editor";
import { SectionInput, TypeInput, UnitInput } from "./setting-inputs";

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
const inputs = { type: TypeInput, section: SectionInput, unitField: UnitInput };

export function CustomFieldPage({
  abilities,
  record,
}: {
  abilities: Abilities;
  record?: RecordData | undefined;
}): ReactNode {
  const router = useRouter();
  // The pages that Back restores have the old options and saved lists.
  const afterSave = (): Promise<void> => Promise.resolve(router.refresh());
  return (
    <RecordPage resourceName={customFields.name} {...{ abilities, record, editors, inputs, afterSave }}>
      {record ? <p className="leading-5 text-muted">{t("custom-field-page.deleting")}</p> : <NameFromLabel />}
    </RecordPage>
  );
}
