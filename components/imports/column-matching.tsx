import { clsx } from "clsx";
import { useRouter } from "next/navigation";
import { useId, useState, type ReactNode } from "react";
import type { ImportReport } from "@/lib/contracts/import-report";
import { t } from "@/lib/messages/translate";
import { importFields } from "@/lib/resources/headers/personal-names";
import { displayKey, isReference } from "@/lib/resources/model/field";
import { MUSTER_REF } from "@/lib/resources/model/muster-ref";
import type { Resource } from "@/lib/resources/model/resource";
import { NewFieldDialog } from "./new-field-dialog";

interface Props {
  resource: Resource;
  report: ImportReport;
  mayAddFields: boolean;
  /** The headers whose field has changed, each with its new field or the empty string. */
  onChange: (map: Record<string, string>) => void;
}

const NEW_FIELD = "+";

export function ColumnMatching({ resource, report: { mapping, preview }, mayAddFields, onChange }: Props): ReactNode {
  const [id, router] = [useId(), useRouter()];
  const [unmatched, setUnmatched] = useState<string>();
  const fields = importFields(resource);
  function choose(header: string, key: string): void {
    if (key === NEW_FIELD) return setUnmatched(header);
    const takesOneColumn = fields.some((field) => field.name === key && !isReference(field));
    const displaced = Object.keys(mapping).filter((other) => takesOneColumn && mapping[other] === key);
    onChange({ ...Object.fromEntries(displaced.map((other) => [other, ""])), [header]: key });
  }
  return (
    <section>
      <h2 className="mb-1 text-base font-semibold">{t("import-page.columns.title")}</h2>
      <div className="divide-y">
        {Object.entries(mapping).map(([header, key], at) => (
          <div
            key={header}
            className="grid grid-cols-[1fr_11rem] items-center gap-x-4 py-1.5 sm:grid-cols-[10rem_1fr_12rem]"
          >
            <label htmlFor={`${id}-${at}`} className={clsx("truncate font-medium", !key && "text-muted")}>
              {header}
            </label>
            <span className="truncate text-muted max-sm:order-last">{preview?.samples[header]?.join(" · ")}</span>
            <select
              id={`${id}-${at}`}
              className={clsx("control max-sm:row-span-2", !key && "border-dashed text-muted")}
              value={key ?? ""}
              disabled={key === MUSTER_REF}
              onChange={({ target }) => choose(header, target.value)}
            >
              <option value="">{t("import-page.columns.notImported")}</option>
              {key === MUSTER_REF && <option value={key}>{t("import-page.columns.findsRecord")}</option>}
              {fields.map((field) => (
                <option key={field.name} value={displayKey(field)}>
                  {field.label}
                </option>
              ))}
              {mayAddFields && <option value={NEW_FIELD}>{t("import-page.columns.newField")}</option>}
            </select>
          </div>
        ))}
      </div>
      {unmatched !== undefined && (
        <NewFieldDialog
          resource={resource}
          header={unmatched}
          samples={preview?.samples[unmatched] ?? []}
          onClose={() => setUnmatched(undefined)}
          onMade={(name) => {
            setUnmatched(undefined);
            router.refresh();
            onChange({ [unmatched]: name });
          }}
        />
      )}
    </section>
  );
}
