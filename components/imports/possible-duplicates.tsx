import { useId, type ReactNode } from "react";
import { useLocale } from "@/lib/client/locale";
import type { ImportReport } from "@/lib/contracts/import-report";
import { t } from "@/lib/messages/translate";
import { IMPORT_CHOICES } from "@/lib/resources/declared/import-profiles";
import { pathOf, type Resource } from "@/lib/resources/model/resource";
import { BeforeAfter } from "../ui/before-after";
import { withLocalDates } from "./import-preview";
import type { Choices } from "./use-import";

interface Props {
  resource: Resource;
  report: ImportReport;
  choices: Choices;
  onChange: (change: Partial<Choices>) => void;
}

/** The rows that have only the name of someone who is stored. The user settles all at once, or one by one. */
export function PossibleDuplicates({
  resource,
  report: { preview, possibleDuplicates },
  choices,
  onChange,
}: Props): ReactNode {
  const [id, locale] = [useId(), useLocale()];
  const rows = preview?.duplicates ?? [];
  if (rows.length === 0) return null;
  const forAll = choices.options.onDuplicate ?? preview?.profile.options.onDuplicate ?? "create";
  const title = t("import-page.duplicates.title", { count: Math.max(rows.length, possibleDuplicates.length) });
  return (
    <section>
      <div className="mb-1 flex flex-wrap items-center justify-between gap-2">
        <h2 id={id} className="text-base font-semibold">
          {title}
        </h2>
        <label className="flex items-center gap-1.5 text-muted">
          {t("import-page.duplicates.forAll")}
          <select
            className="control text-ink"
            value={forAll}
            onChange={({ target }) =>
              onChange({ duplicate: {}, options: { ...choices.options, onDuplicate: target.value } })
            }
          >
            {IMPORT_CHOICES.onDuplicate.map((choice) => (
              <option key={choice} value={choice}>
                {t(`import-profiles.choices.${choice}`)}
              </option>
            ))}
          </select>
        </label>
      </div>
      <p className="mb-2 leading-5 text-muted">{t("import-page.duplicates.explanation")}</p>
      <ul aria-labelledby={id} className="max-h-96 divide-y overflow-y-auto rounded-md border px-3">
        {rows.map(({ row, name, namesakes }) => {
          const chosen = choices.duplicate[row] ?? forAll;
          const isOne = namesakes.length === 1;
          return (
            <li key={row} className="flex flex-col gap-1 py-2">
              <label className="flex flex-wrap items-center justify-between gap-2">
                <span className="min-w-0 wrap-anywhere">
                  <span className="text-muted">{t("import-page.preview.row", { row })}</span>{" "}
                  <bdi className="font-medium">{name}</bdi>
                </span>
                <select
                  className="control"
                  value={chosen === "update" && isOne ? namesakes[0]?.id : chosen}
                  onChange={({ target }) => onChange({ duplicate: { ...choices.duplicate, [row]: target.value } })}
                >
                  <option value="create">{t("import-profiles.choices.create")}</option>
                  {chosen === "update" && !isOne && <option value="update">{t("import-page.duplicates.which")}</option>}
                  {namesakes.map((one, at) => (
                    <option key={one.id} value={one.id}>
                      {isOne
                        ? t("import-profiles.choices.update")
                        : t("import-page.duplicates.updateOne", { place: at + 1 })}
                    </option>
                  ))}
                  <option value="skip">{t("import-profiles.choices.skip")}</option>
                </select>
              </label>
              {namesakes.map((one, at) => (
                <div key={one.id}>
                  <a
                    href={`${pathOf(resource)}/${one.id}`}
                    target="_blank"
                    rel="noreferrer"
                    className="leading-6 text-accent underline"
                  >
                    {isOne
                      ? t("import-page.duplicates.stored")
                      : t("import-page.duplicates.storedOne", { place: at + 1 })}
                  </a>
                  <BeforeAfter differences={withLocalDates(one.fields, locale)} />
                </div>
              ))}
            </li>
          );
        })}
        {possibleDuplicates.length > rows.length && (
          <li className="py-1.5 text-muted">{t("import-page.firstOnly", { count: rows.length })}</li>
        )}
      </ul>
    </section>
  );
}
