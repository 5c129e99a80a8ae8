"use client";

import { X } from "lucide-react";
import { useMemo, useState, type ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { t } from "@/lib/messages/translate";
import { IMPORT_CHOICES, importProfiles, type ProfileOptions } from "@/lib/resources/declared/import-profiles";
import type { RecordData } from "@/lib/resources/model/resource";
import type { Abilities } from "@/lib/resources/model/view";
import type { EditorProps, StructureEditor } from "../form/structure-field";
import { RecordPage } from "../resource/record-page";
import { Button } from "../ui/button";

/** By resource: the name and the label of each field that a column can be. */
type Targets = Partial<Record<string, [key: string, label: string][]>>;

const ROW = "grid grid-cols-[1fr_11rem_2rem] items-center gap-2 sm:grid-cols-[1fr_16rem_2rem]";

function MappingEditor({
  value,
  onChange,
  targets,
}: EditorProps<Record<string, string | null>> & { targets: Targets }): ReactNode {
  const fields = targets[String(useWatch({ name: "resource" }))] ?? [];
  const [header, setHeader] = useState("");
  function add(): void {
    if (header.trim()) onChange({ [header.trim()]: null, ...value });
    setHeader("");
  }
  return (
    <div className="flex flex-col gap-1.5">
      {Object.entries(value)
        .sort(([a], [b]) => a.localeCompare(b))
        .map(([name, key]) => (
          <div key={name} className={ROW}>
            <span className="wrap-anywhere">{name}</span>
            <select
              className="control"
              aria-label={name}
              value={key ?? ""}
              onChange={({ target }) => onChange({ ...value, [name]: target.value || null })}
            >
              <option value="">{t("import-page.columns.notImported")}</option>
              {key && !fields.some(([one]) => one === key) && <option>{key}</option>}
              {fields.map(([one, label]) => (
                <option key={one} value={one}>
                  {label}
                </option>
              ))}
            </select>
            <Button
              square
              variant="quiet"
              aria-label={t("import-profiles.remove", { header: name })}
              onClick={() => onChange(Object.fromEntries(Object.entries(value).filter(([other]) => other !== name)))}
            >
              <X />
            </Button>
          </div>
        ))}
      <div className="flex gap-2">
        <input
          className="control min-w-0 flex-1"
          aria-label={t("import-profiles.newHeader")}
          placeholder={t("import-profiles.newHeader")}
          value={header}
          onChange={({ target }) => setHeader(target.value)}
          onKeyDown={(event) => {
            if (event.key !== "Enter") return;
            event.preventDefault();
            add();
          }}
        />
        <Button onClick={add}>{t("import-profiles.add")}</Button>
      </div>
    </div>
  );
}

const CHOICES = ["dateOrder", "decimalMark", "epoch", "onDuplicate", "missing"] as const;
const FLAGS = ["keepColumns", "addOptions", "skipInvalid"] as const;

function OptionsEditor({ value, onChange }: EditorProps<ProfileOptions>): ReactNode {
  const set = (name: keyof ProfileOptions, given: string | boolean): void =>
    onChange(Object.fromEntries(Object.entries({ ...value, [name]: given }).filter(([, one]) => one)));
  return (
    <div className="grid gap-x-4 gap-y-2 sm:grid-cols-2">
      {CHOICES.map((name) => (
        <label key={name} className="flex flex-col gap-1 text-muted">
          {t(`import-profiles.options.${name}`)}
          <select
            className="control text-ink"
            value={value[name] ?? ""}
            onChange={({ target }) => set(name, target.value)}
          >
            <option value="">{t("import-profiles.notSet")}</option>
            {IMPORT_CHOICES[name].map((choice) => (
              <option key={choice} value={choice}>
                {t(`import-profiles.choices.${choice}`)}
              </option>
            ))}
          </select>
        </label>
      ))}
      {(["sheet", "encoding"] as const).map((name) => (
        <label key={name} className="flex flex-col gap-1 text-muted">
          {t(`import-profiles.options.${name}`)}
          <input
            className="control text-ink"
            value={value[name] ?? ""}
            onChange={({ target }) => set(name, target.value)}
          />
        </label>
      ))}
      {FLAGS.map((name) => (
        <label key={name} className="col-span-full flex min-h-6 items-center gap-2">
          <input type="checkbox" checked={value[name] ?? false} onChange={({ target }) => set(name, target.checked)} />
          {t(`import-profiles.options.${name}`)}
        </label>
      ))}
    </div>
  );
}

function HeadersEditor({ value, onChange }: EditorProps<string[]>): ReactNode {
  const linesOf = (text: string): string[] =>
    text
      .split("\n")
      .map((line) => line.trim())
      .filter(Boolean);
  const [typed, setTyped] = useState(value.join("\n"));
  return (
    <textarea
      className="control"
      rows={5}
      aria-label={t("import-profiles.headersHint")}
      placeholder={t("import-profiles.headersHint")}
      value={linesOf(typed).join() === value.join() ? typed : value.join("\n")}
      onChange={({ target }) => {
        setTyped(target.value);
        onChange(linesOf(target.value));
      }}
    />
  );
}

export function ProfilePage({
  abilities,
  record,
  targets,
}: {
  abilities: Abilities;
  record?: RecordData;
  targets: Targets;
}): ReactNode {
  const editors = useMemo(
    (): Record<string, StructureEditor> => ({
      mapping: (props) => <MappingEditor {...props} targets={targets} />,
      options: (props) => <OptionsEditor {...props} />,
      headers: (props) => <HeadersEditor {...props} />,
    }),
    [targets],
  );
  return <RecordPage resourceName={importProfiles.name} {...{ abilities, record, editors }} />;
}
