import { clsx } from "clsx";
import { useId, type ReactNode } from "react";
import type { ImportReport } from "@/lib/contracts/import-report";
import { t } from "@/lib/messages/translate";
import { CUSTOM_TYPES } from "@/lib/resources/declared/custom-fields";
import { importFields, takesSeveralColumns } from "@/lib/resources/headers/name-fields";
import { displayKey } from "@/lib/resources/model/field";
import { MUSTER_REF } from "@/lib/resources/model/muster-ref";
import type { Resource } from "@/lib/resources/model/resource";
import type { Choices } from "./use-import";

interface Props {
  resource: Resource;
  report: ImportReport;
  choices: Choices;
  mayAddFields: boolean;
  onChange: (change: Pick<Choices, "map" | "keep">) => void;
}

/** Before a type. No field's name starts with it. */
const NEW_FIELD = "+";

export function ColumnMatching({ resource, report, choices, mayAddFields, onChange }: Props): ReactNode {
  const id = useId();
  const [{ mapping, preview, newFields }, fields] = [report, importFields(resource)];

  function choose(header: string, key: string): void {
    const isTaken = fields.some((field) => displayKey(field) === key && !takesSeveralColumns(field));
    const others = (chosen: Record<string, string>): [string, string][] =>
      Object.entries(chosen).filter(([other, value]) => other !== header && !(isTaken && value === key));
    const [map, keep] = [others(choices.map), Object.entries(choices.keep).filter(([other]) => other !== header)];
    if (key.startsWith(NEW_FIELD)) keep.push([header, key.slice(NEW_FIELD.length)]);
    else map.push([header, key]);
    onChange({ map: Object.fromEntries(map), keep: Object.fromEntries(keep) });
  }

  return (
    <section>
      <h2 className="mb-1 text-base font-semibold">{t("import-page.columns.title")}</h2>
      <div className="divide-y">
        {Object.entries(mapping).map(([header, key], at) => {
          const made = newFields.find(({ column }) => column === header);
          const heading = preview && Object.hasOwn(preview.headings, header) ? preview.headings[header] : undefined;
          return (
            <div
              key={header}
              className="grid grid-cols-[1fr_11rem] items-center gap-x-4 py-1.5 sm:grid-cols-[12rem_1fr_13rem]"
            >
              <label htmlFor={`${id}-${at}`} className={clsx("font-medium wrap-anywhere", !key && "text-muted")}>
                {heading && <span className="block text-xs font-normal text-muted">{heading}</span>}
                {header}
              </label>
              <span className="truncate text-muted max-sm:order-last">
                {(made?.options ?? preview?.samples[header])?.join(" · ")}
              </span>
              <select
                id={`${id}-${at}`}
                className={clsx("control max-sm:row-span-2", !key && "border-dashed text-muted")}
                value={made ? NEW_FIELD + made.type : (key ?? "")}
                disabled={key === MUSTER_REF}
                onChange={({ target }) => choose(header, target.value)}
              >
                <option value="">{t("import-page.columns.notImported")}</option>
                {key === MUSTER_REF && <option value={key}>{t("import-page.columns.findsRecord")}</option>}
                {key && key !== MUSTER_REF && !made && !fields.some((field) => displayKey(field) === key) && (
                  <option value={key}>{t("import-page.columns.hiddenField")}</option>
                )}
                {fields.map((field) => (
                  <option key={field.name} value={displayKey(field)}>
                    {field.label}
                  </option>
                ))}
                {mayAddFields && (
                  <optgroup label={t("import-page.columns.newFields")}>
                    {CUSTOM_TYPES.map((type) => (
                      <option key={type} value={NEW_FIELD + type}>
                        {t("import-page.columns.newField", { type: t(`custom-field-page.types.${type}`) })}
                      </option>
                    ))}
                  </optgroup>
                )}
              </select>
            </div>
          );
        })}
      </div>
    </section>
  );
}
