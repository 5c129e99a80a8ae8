import { clsx } from "clsx";
import type { ReactNode } from "react";
import { displayKey, isReference, isTyped } from "@/lib/resources/field";
import type { Resource } from "@/lib/resources/resource";

interface Props {
  resource: Resource;
  mapping: Record<string, string | null>;
  /** The headers whose field has changed, each with its new field or the empty string. */
  onChange: (map: Record<string, string>) => void;
}

export function ColumnMatching({ resource, mapping, onChange }: Props): ReactNode {
  function choose(header: string, key: string): void {
    const takesOneColumn = resource.fields.some((field) => field.name === key && !isReference(field));
    const displaced = Object.keys(mapping).filter((other) => takesOneColumn && mapping[other] === key);
    onChange({ ...Object.fromEntries(displaced.map((other) => [other, ""])), [header]: key });
  }
  return (
    <section>
      <h2 className="mb-2 text-base font-semibold">Columns</h2>
      <div className="grid gap-x-8 gap-y-1.5 sm:grid-cols-2">
        {Object.entries(mapping).map(([header, key]) => (
          <label key={header} className="flex min-w-0 items-center gap-2">
            <span className={clsx("flex-1 truncate", !key && "text-muted")}>{header}</span>
            <select
              className={clsx("control w-44", !key && "border-dashed text-muted")}
              value={key ?? ""}
              onChange={({ target }) => choose(header, target.value)}
            >
              <option value="">Not imported</option>
              {resource.fields.filter(isTyped).map((field) => (
                <option key={field.name} value={displayKey(field)}>
                  {field.label}
                </option>
              ))}
            </select>
          </label>
        ))}
      </div>
    </section>
  );
}
