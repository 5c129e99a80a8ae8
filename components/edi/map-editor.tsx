import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useEffect, useState, type ReactNode } from "react";
import { api } from "@/lib/client/api";
import { useDebouncedCall } from "@/lib/client/use-debounced";
import type { EdiMap } from "@/lib/resources/edi";
import { FULL_MAP, SAMPLE_ORDER } from "@/lib/resources/edi-defaults";
import type { EditorProps } from "../form/structure-field";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import { CodeBlock, indentXml } from "./code-block";
import { FieldRows } from "./field-rows";

const SAMPLE_BYTES = 200_000;
const TEXTS = { root: "Root element", prefix: "Prefix", namespace: "Namespace" } as const;

function Preview({ map }: { map: EdiMap | null }): ReactNode {
  const [sample, setSample] = useState(SAMPLE_ORDER);
  const [body, setBody] = useState({ map, sample });
  const ask = useDebouncedCall(setBody);
  useEffect(() => {
    if (body.map !== map || body.sample !== sample) ask({ map, sample });
  });
  const { data, error } = useQuery({
    queryKey: ["edi-preview", body],
    queryFn: async ({ signal }) => (await api<{ xml: string }>("POST", "edi/preview", { body, signal })).data.xml,
    placeholderData: keepPreviousData,
    retry: false,
  });
  return (
    <div className="mt-2 flex flex-col gap-2">
      <label className="flex flex-wrap items-center justify-between gap-2 font-medium">
        Preview on a sample file
        <input
          type="file"
          className="max-w-full font-normal text-muted file:mr-2 file:h-8 file:cursor-pointer file:rounded-md file:border file:border-control file:px-3 file:font-medium file:text-ink"
          onChange={({ target }) => void target.files?.[0]?.slice(0, SAMPLE_BYTES).text().then(setSample)}
        />
      </label>
      <div className="grid items-start gap-2 *:min-w-0 sm:grid-cols-2">
        <CodeBlock label="Sample" text={sample} />
        {error ? (
          <Notice tone="warning">{error.message}</Notice>
        ) : (
          <CodeBlock label="Preview" text={indentXml(data ?? "")} />
        )}
      </div>
    </div>
  );
}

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
      <Preview map={value} />
    </>
  );
}
