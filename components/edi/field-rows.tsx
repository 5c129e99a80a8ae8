import { ArrowUp, Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { t } from "@/lib/messages/translate";
import type { MapField } from "@/lib/resources/declared/edi";
import { Button } from "../ui/button";

const DEEPEST = 2;

interface Props {
  fields: MapField[];
  onChange: (fields: MapField[]) => void;
  depth?: number;
}

/** A map's fields, one on each row, with a group's own below it. */
export function FieldRows({ fields, onChange, depth = 0 }: Props): ReactNode {
  function row(field: MapField, at: number): ReactNode {
    const change = (changed: Partial<MapField>): void => onChange(fields.with(at, { ...field, ...changed }));
    const input = (
      name: "from" | "each" | "where" | "to",
      label: string,
      example: string,
      width: string,
    ): ReactNode => (
      <input
        aria-label={label}
        placeholder={example}
        autoComplete="off"
        spellCheck={false}
        className={`control min-w-0 font-mono ${width}`}
        value={field[name] ?? ""}
        onChange={({ target: { value } }) =>
          change({ [name]: name === "to" ? value : value.toUpperCase() || (name === "where" ? undefined : "") })
        }
      />
    );
    return (
      <li key={at} className="flex flex-col gap-1.5">
        <div className="flex flex-wrap items-center gap-1.5 text-muted [&>input]:text-ink">
          <span className="w-9">{field.fields ? t("edi-page.mapField.each") : t("edi-page.mapField.from")}</span>
          {field.fields
            ? input("each", t("edi-page.mapField.eachLabel"), "W01", "w-20")
            : input("from", t("edi-page.mapField.fromLabel"), "W0502", "w-20")}
          {input("where", t("edi-page.mapField.whereLabel"), t("edi-page.mapField.whereExample"), "w-24")}
          {t("edi-page.mapField.to")}
          {input("to", t("edi-page.mapField.toLabel"), t("edi-page.mapField.toExample"), "flex-1 basis-32")}
          {!field.fields && (
            <label className="flex items-center gap-1">
              <input
                type="checkbox"
                checked={field.format === "date"}
                onChange={({ target }) => change({ format: target.checked ? "date" : undefined })}
              />
              {t("edi-page.mapField.date")}
            </label>
          )}
          <Button
            variant="quiet"
            square
            aria-label={t("edi-page.mapField.moveUp")}
            disabled={at === 0}
            onClick={() => onChange(fields.toSpliced(at, 1).toSpliced(at - 1, 0, field))}
          >
            <ArrowUp />
          </Button>
          <Button
            variant="quiet"
            square
            aria-label={t("edi-page.mapField.remove")}
            onClick={() => onChange(fields.toSpliced(at, 1))}
          >
            <X />
          </Button>
        </div>
        {field.fields && (
          <div className="ml-2 border-l-2 pl-3">
            <FieldRows fields={field.fields} depth={depth + 1} onChange={(inner) => change({ fields: inner })} />
          </div>
        )}
      </li>
    );
  }
  const adder = (label: string, field: MapField): ReactNode => (
    <Button variant="quiet" onClick={() => onChange([...fields, field])}>
      <Plus />
      {label}
    </Button>
  );
  return (
    <ul className="flex flex-col gap-1.5">
      {fields.map(row)}
      <li>
        {adder(t("edi-page.mapField.add"), { from: "", to: "" })}
        {depth < DEEPEST && adder(t("edi-page.mapField.addGroup"), { each: "", to: "", fields: [] })}
      </li>
    </ul>
  );
}
