import { useMemo, useState, type ReactNode } from "react";
import { ShortForm } from "@/components/form/short-form";
import { Dialog } from "@/components/ui/dialog";
import { fieldProblem } from "@/lib/messages/problem";
import { message, t } from "@/lib/messages/translate";
import { initialOf, isTyped, type Values } from "@/lib/resources/model/field";
import { memberOf, nest } from "@/lib/resources/model/members";
import { canEditInGrid } from "../saving/cells";
import { useGrid } from "../state/grid-context";
import { SetClashesDialog } from "./set-clashes-dialog";
import { useSetField } from "./use-set-field";

const NO_FIELDS = [] as const;

export function SetFieldDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { resource, abilities } = useGrid();
  // No two records can share a unique value.
  const offered = useMemo(
    () => resource.fields.filter((field) => canEditInGrid(abilities, field) && isTyped(field) && !field.unique),
    [resource, abilities],
  );
  const [name, setName] = useState((offered.find((field) => !resource.title.includes(field.name)) ?? offered[0])?.name);
  const [empties, setEmpties] = useState(false);
  const fields = useMemo(() => offered.filter((field) => field.name === name), [offered, name]);
  const { count, set, question } = useSetField(onClose);
  const [field] = fields;
  const counted = resource.counted(count);

  async function submit(values: Values): Promise<void> {
    if (!field) return;
    if (empties) return set(field, nest({ [field.name]: null }) as Values);
    // A blank input is more often a slip than a wish, and this one would reach every row.
    if ((memberOf(values, field.name) ?? null) === null)
      throw fieldProblem(422, [[field.name, message("grid.setField.noValue")]]);
    return set(field, values);
  }

  return (
    <Dialog title={t("grid.setField.title", { counted })} onClose={onClose}>
      <label className="flex flex-col gap-1 font-medium">
        {t("grid.setField.field")}
        <select
          className="control font-normal"
          value={name}
          onChange={({ target }) => {
            setName(target.value);
            setEmpties(false);
          }}
        >
          {offered.map((field) => (
            <option key={field.name} value={field.name}>
              {field.label}
            </option>
          ))}
        </select>
      </label>
      {field && !field.required && initialOf(field) === null && (
        <label className="flex items-center gap-2">
          <input type="checkbox" checked={empties} onChange={({ target }) => setEmpties(target.checked)} />
          {t("grid.setField.emptyInstead")}
        </label>
      )}
      <ShortForm
        key={`${name} ${empties}`}
        fields={empties ? NO_FIELDS : fields}
        action={empties ? t("grid.setField.emptyOn", { counted }) : t("grid.setField.set")}
        submit={submit}
        takesFocus={false}
      />
      {question && <SetClashesDialog {...question} />}
    </Dialog>
  );
}
