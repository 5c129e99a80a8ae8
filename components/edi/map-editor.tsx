import type { ReactNode } from "react";
import { FULL_MAP } from "@/lib/contracts/edi-defaults";
import type { EdiMap } from "@/lib/resources/declared/edi";
import type { EditorProps } from "../form/structure-field";
import { Button } from "../ui/button";
import { FieldRows } from "./field-rows";
import { MapPreview } from "./map-preview";

const TEXTS = { root: "Root element", prefix: "Prefix", namespace: "Namespace" } as const;

export function MapEditor({ value, onChange }: EditorProps<EdiMap | null>): ReactNode {
  return (
    <>
      {value ? (
        <>
          <div className="mb-2 grid gap-2 sm:grid-cols-[1fr_6rem_2fr]">
            {(Object.keys(TEXTS) as (keyof typeof TEXTS)[]).map((name) => (
              <label key={name} className="flex flex-col gap-1 text-muted">
                {TEXTS[name]}
                <input
                  className="control w-full font-mono text-ink"
                  value={value[name] ?? ""}
                  onChange={({ target }) => onChange({ ...value, [name]: target.value })}
                />
              </label>
            ))}
          </div>
          <FieldRows fields={value.fields} onChange={(fields) => onChange({ ...value, fields })} />
          <p className="text-xs leading-5 text-muted">
            An element is a segment and a position: W0502 is the order number. “Where” picks by a qualifier, so N102
            where N101=ST is the name of the ship-to party. A group for each W01 repeats for the order’s lines.
          </p>
          <Button className="self-start" onClick={() => onChange(null)}>
            Use the full map instead
          </Button>
        </>
      ) : (
        <>
          <p className="text-muted">
            With no map of its own, each order is written in full: its parties, dates, lines and totals.
          </p>
          <div className="flex flex-wrap gap-2">
            <Button onClick={() => onChange({ root: "Order", fields: [{ from: "W0502", to: "Number" }] })}>
              Write a map
            </Button>
            <Button onClick={() => onChange(FULL_MAP)}>Start from the full one</Button>
          </div>
        </>
      )}
      <MapPreview map={value} />
    </>
  );
}
