import { useMutation } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { api } from "@/lib/client/api";
import { useUndoToast } from "@/lib/client/use-undo-toast";
import type { ImportReport } from "@/lib/contracts/import-report";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { importProfiles } from "@/lib/resources/declared/import-profiles";
import type { Reference, Resource } from "@/lib/resources/model/resource";
import type { Action } from "@/lib/resources/model/view";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";

/** The profiles that were made for this file's headers. The latest is used unless the user says otherwise. */
export function ProfileChoice({
  offered,
  chosen,
  onChange,
}: {
  offered: Reference[];
  chosen: string;
  onChange: (name: string) => void;
}): ReactNode {
  const names = [...new Set([...offered.map(({ name }) => name), chosen])].filter(Boolean);
  if (names.length === 0) return null;
  return (
    <label className="flex flex-wrap items-center gap-x-3 gap-y-1 rounded-md bg-accent-soft px-3 py-2">
      {t("import-page.profile.known")}
      <select className="control max-w-full" value={chosen} onChange={({ target }) => onChange(target.value)}>
        {names.map((name) => (
          <option key={name}>{name}</option>
        ))}
        <option value="">{t("import-page.profile.none")}</option>
      </select>
    </label>
  );
}

interface Props {
  resource: Resource;
  report: ImportReport;
  /** The name of the one that is in use. */
  chosen: string;
  fileName: string;
  actions: readonly Action[];
}

/** Keeps the columns and options as they are now. Under the name of an offered profile, it changes that one. */
export function SaveProfile({ resource, report: { profiles, preview }, chosen, fileName, actions }: Props): ReactNode {
  const announce = useUndoToast();
  const [typed, setTyped] = useState<string>();
  const [saved, setSaved] = useState<Reference[]>([]);
  // A weekly file has its date in its name.
  const name =
    typed ??
    (chosen ||
      fileName
        .replace(/\.\w+$/, "")
        .replace(/[\d_.()-]{4,}/g, " ")
        .replace(/\s+/g, " ")
        .trim());
  const existing = [...saved, ...profiles].find((one) => one.name.toLowerCase() === name.trim().toLowerCase());
  const save = useMutation({
    mutationFn: () =>
      existing
        ? api<Reference>("PATCH", `${importProfiles.name}/${existing.id}`, { body: { ...preview?.profile } })
        : api<Reference>("POST", importProfiles.name, { body: { ...preview?.profile, name, resource: resource.name } }),
    onSuccess({ data, changeSetId }) {
      setSaved([data]);
      announce(t("import-page.profile.saved", { name: data.name }), changeSetId);
    },
  });
  if (!preview || !actions.includes("create")) return null;
  return (
    <form
      className="flex flex-col gap-2"
      onSubmit={(event) => {
        event.preventDefault();
        if (!save.isPending) save.mutate();
      }}
    >
      <h2 className="text-base font-semibold">{t("import-page.profile.title")}</h2>
      <p className="leading-5 text-muted">{t("import-page.profile.explanation")}</p>
      <div className="flex flex-wrap items-center gap-2">
        <input
          className="control min-w-0 flex-1 sm:max-w-72"
          aria-label={t("import-page.profile.name")}
          value={name}
          onChange={({ target }) => setTyped(target.value)}
        />
        <Button type="submit" aria-busy={save.isPending}>
          {t(existing ? "import-page.profile.update" : "import-page.profile.save")}
        </Button>
      </div>
      {save.error && <Notice>{messageOf(save.error)}</Notice>}
    </form>
  );
}
