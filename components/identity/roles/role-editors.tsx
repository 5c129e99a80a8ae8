import { useId, type ReactNode } from "react";
import { CheckList } from "@/components/form/check-list";
import type { EditorProps } from "@/components/form/structure-field";
import { Notice } from "@/components/ui/notice";
import { t } from "@/lib/messages/translate";
import { departments } from "@/lib/resources/declared/departments";
import { employees } from "@/lib/resources/declared/employees";
import { roles } from "@/lib/resources/declared/roles";
import { isCalled, type Field } from "@/lib/resources/model/field";
import type { Reference } from "@/lib/resources/model/resource";
import type { Action, ViewPermission } from "@/lib/resources/model/view";
import { resources } from "@/lib/resources/registry";
import { tidyFields, tidyPermissions, type FieldsByResource } from "@/lib/resources/schemas/structures";
import { ActionTable } from "./action-table";

/** Every other action needs `read`, so ticking one ticks that, and unticking that clears the row. */
export function PermissionMatrix({ value, onChange }: EditorProps<ViewPermission[]>): ReactNode {
  const granted = (path: string): readonly Action[] => value.find(({ view }) => view === path)?.actions ?? [];
  function set(view: string, action: Action, isOn: boolean): void {
    const kept = action === "read" && !isOn ? [] : granted(view).filter((other) => other !== action);
    const actions: Action[] = isOn ? [...kept, "read", action] : kept;
    onChange(tidyPermissions([...value.filter((other) => other.view !== view), { view, actions }]));
  }
  const writesEmployees = granted(employees.view).some((action) => action === "create" || action === "update");
  return (
    <>
      <ActionTable
        label={t("roles-page.permissions.label")}
        cell={({ name, path }, action) => (
          <label className="grid h-8 place-items-center">
            <input
              type="checkbox"
              aria-label={t("roles-page.permissions.cell", { page: name, action })}
              checked={granted(path).includes(action)}
              onChange={({ target }) => set(path, action, target.checked)}
            />
          </label>
        )}
      />
      {writesEmployees && !granted(departments.view).includes("read") && (
        <Notice tone="warning">{t("roles-page.permissions.needsDepartments")}</Notice>
      )}
    </>
  );
}

export function ScopeEditor({
  value,
  onChange,
  departments,
}: EditorProps<number[] | null> & { departments: Reference[] }): ReactNode {
  const group = useId();
  const option = (label: string, isAll: boolean): ReactNode => (
    <label className="flex min-h-7 items-center gap-2">
      <input
        type="radio"
        name={group}
        checked={isAll === (value === null)}
        onChange={() => onChange(isAll ? null : [])}
      />
      {label}
    </label>
  );
  return (
    <div>
      {option(t("roles-page.scope.all"), true)}
      {option(t("roles-page.scope.some"), false)}
      {value && (
        <div className="mt-1 max-h-56 overflow-y-auto rounded-md border px-3 py-1">
          <CheckList
            compact
            choices={departments.map(({ id, name }) => ({ key: id, label: name }))}
            chosen={value}
            onChange={onChange}
          />
          {departments.length === 0 && <p className="py-1 text-muted">{t("roles-page.scope.noDepartments")}</p>}
        </div>
      )}
    </div>
  );
}

export function FieldsEditor({
  value,
  onChange,
  hides,
  customFields,
}: EditorProps<FieldsByResource> & { hides?: boolean; customFields: Record<string, Field[]> }): ReactNode {
  return (
    <div className="divide-y rounded-md border">
      {resources
        .filter((resource) => !resource.isReadOnly && resource !== roles && resource.name !== "custom-fields")
        .map(({ name, plural, fields, title }) => {
          const offered = [...fields, ...(customFields[name] ?? [])].filter(
            (field) => !hides || (field.type !== "password" && !title.includes(field.name)),
          );
          const isChosen = (field: Field): boolean => !!value[name]?.some((key) => isCalled(field, key));
          // A removed custom field stays restricted, since it can be restored.
          const unlisted = value[name]?.filter((key) => !offered.some((field) => isCalled(field, key))) ?? [];
          const chosen = offered.filter(isChosen);
          return (
            <details key={name} className="px-3">
              <summary className="cursor-pointer py-1.5 leading-5">
                {plural}{" "}
                <span className="ml-1 text-muted">
                  {chosen.map(({ label }) => label).join(", ") || t("common.none")}
                </span>
              </summary>
              <div role="group" aria-label={plural} className="pb-2">
                <CheckList
                  compact
                  choices={offered.map((field) => ({ key: field.name, label: field.label }))}
                  chosen={chosen.map((field) => field.name)}
                  onChange={(names) => onChange(tidyFields({ ...value, [name]: [...names, ...unlisted] }))}
                />
              </div>
            </details>
          );
        })}
    </div>
  );
}
