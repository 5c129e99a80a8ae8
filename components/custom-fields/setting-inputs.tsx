import { useId, type ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { useApiQuery } from "@/lib/client/use-api-query";
import { t } from "@/lib/messages/translate";
import { CUSTOM_TYPES, customFields, type Definition } from "@/lib/resources/declared/custom-fields";
import { canBeUnit } from "@/lib/resources/model/units";
import { findResource } from "@/lib/resources/registry";
import { limits } from "@/lib/resources/values/limits";
import { ChoiceInput } from "../form/choice-input";
import type { InputProps } from "../form/form-field";

const useChosen = (name: "resource" | "name"): string => useWatch<Record<typeof name, string>>({ name });

/** The definitions of the resource that the form has chosen. Undefined until they are known. */
function useSiblings(): Definition[] | undefined {
  const resource = useChosen("resource");
  const { data } = useApiQuery<{ items: Definition[] }>(`${customFields.name}?pageSize=${limits.pageSize}`);
  return data?.items.filter((one) => one.resource === resource);
}

export function TypeInput(props: InputProps): ReactNode {
  return <ChoiceInput {...props} choices={CUSTOM_TYPES.map((type) => [type, t(`custom-field-page.types.${type}`)])} />;
}

export function SectionInput(props: InputProps): ReactNode {
  const list = useId();
  const fields = [...(findResource(useChosen("resource"))?.fields ?? []), ...(useSiblings() ?? [])];
  return (
    <>
      <input {...props} list={list} autoComplete="off" />
      <datalist id={list}>
        {Array.from(new Set(fields.flatMap(({ section }) => section ?? [])), (section) => (
          <option key={section} value={section} />
        ))}
      </datalist>
    </>
  );
}

export function UnitInput(props: InputProps): ReactNode {
  const [siblings, own, { value }] = [useSiblings(), useChosen("name"), props];
  const choices = (siblings ?? [])
    .filter((one) => canBeUnit(one) && one.name !== own)
    .map(({ name, label }): [string, string] => [name, label ?? name]);
  if (value && !choices.some(([name]) => name === value))
    choices.push([value, siblings ? t("custom-field-page.missingUnit", { name: value }) : value]);
  return <ChoiceInput {...props} choices={choices} />;
}
