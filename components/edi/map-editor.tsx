import type { ReactNode } from "react";
import { FULL_MAP } from "@/lib/contracts/edi-defaults";
import { t } from "@/lib/messages/translate";
import type { EdiMap } from "@/lib/resources/declared/edi";
import type { EditorProps } from "../form/structure-field";
import { Button } from "../ui/button";
import { FieldRows } from "./field-rows";
import { MapPreview } from "./map-preview";

const TEXTS = ["root", "prefix", "namespace"] as const;

export function MapEditor({ value, onChange }: EditorProps<EdiMap | null>): ReactNode {
  return (
    <>
      {value ? (
        <>
          <div className="mb-2 grid gap-2 sm:grid-cols-[1fr_6rem_2fr]">
            {TEXTS.map((name) => (
              <label key={name} className="flex flex-col gap-1 text-muted">
                {t(`edi-page.map.${name}`)}
                <input
                  className="control w-full font-mono text-ink"
                  value={value[name] ?? ""}
                  onChange={({ target }) => onChange({ ...value, [name]: target.value })}
                />
              </label>
            ))}
          </div>
          <FieldRows fields={value.fields} onChange={(fields) => onChange({ ...value, fields })} />
          <p className="text-xs leading-5 text-muted">{t("edi-page.map.help")}</p>
          <Button className="self-start" onClick={() => onChange(null)}>
            {t("edi-page.map.useFull")}
          </Button>
        </>
      ) : (
        <>
          <p className="text-muted">{t("edi-page.map.none")}</p>
          <div className="flex flex-wrap gap-2">
            <Button onClick={() => onChange({ root: "Order", fields: [{ from: "W0502", to: "Number" }] })}>
              {t("edi-page.map.write")}
            </Button>
            <Button onClick={() => onChange(FULL_MAP)}>{t("edi-page.map.startFromFull")}</Button>
          </div>
        </>
      )}
      <MapPreview map={value} />
    </>
  );
}
