import { useMemo, useState, type ReactNode } from "react";
import type { Values } from "@/lib/resources/field";
import { ShortForm } from "../form/short-form";
import { Dialog } from "../ui/dialog";
import { isTyped } from "@/lib/resources/field";
import { canEditInGrid } from "./can-edit";
import { useGrid } from "./grid-context";

interface Props {
  /** "12 employees" */
  subject: string;
  onSet: (values: Values) => Promise<void>;
  onClose: () => void;
}

export function SetFieldDialog({ subject, onSet, onClose }: Props): ReactNode {
  const { resource, abilities } = useGrid();
  // No two records can share a unique value.
  const offered = useMemo(
    () => resource.fields.filter((field) => canEditInGrid(abilities, field) && isTyped(field) && !field.unique),
    [resource, abilities],
  );
  const [name, setName] = useState((offered.find((field) => !resource.title.includes(field.name)) ?? offered[0])?.name);
  const fields = useMemo(() => offered.filter((field) => field.name === name), [offered, name]);
  return (
    <Dialog title={`Set a field on ${subject}`} onClose={onClose}>
      <label className="flex flex-col gap-1 font-medium">
        Field
        <select className="control font-normal" value={name} onChange={({ target }) => setName(target.value)}>
          {offered.map((field) => (
            <option key={field.name} value={field.name}>
              {field.label}
            </option>
          ))}
        </select>
      </label>
      <ShortForm key={name} fields={fields} action="Set" submit={onSet} takesFocus={false} />
    </Dialog>
  );
}
