import type { ReactNode } from "react";
import { useLocale, type Locale } from "@/lib/client/locale";
import type { Authorship, RecordChange } from "@/lib/contracts/history";
import { rich, t } from "@/lib/messages/translate";
import type { Value } from "@/lib/resources/model/field";
import { BeforeAfter } from "../ui/before-after";

function textOf(type: string, value: Value, locale: Locale): string {
  if (type === "password") return t("history-page.values.secret");
  if (value === null) return "";
  if (type === "photo") return t("history-page.values.photo");
  if (type === "kept") return t("history-page.values.resource");
  if (typeof value === "boolean") return value ? t("common.yes") : t("common.no");
  return type === "date" && typeof value === "string" ? locale.date(value) : String(value);
}

export function ChangedFields({ change: { action, fields } }: { change: RecordChange }): ReactNode {
  const locale = useLocale();
  const differences = fields
    .flatMap<Omit<RecordChange["fields"][number], "name">>(
      ({ parts, ...field }) => parts?.map((part) => ({ ...part, type: "text" })) ?? field,
    )
    .map(({ label, type, before, after }) => ({
      label,
      before: action === "create" || type === "password" ? undefined : textOf(type, before, locale),
      after:
        (type === "photo" || type === "kept") && before && after
          ? t("history-page.values.another", { type })
          : textOf(type, after, locale),
    }));
  return <BeforeAfter differences={differences} />;
}

export function Byline({ actor, source, createdAt }: Authorship): ReactNode {
  return (
    <p className="text-muted wrap-anywhere">
      {rich(`history-page.bylines.${source}`, {
        name: actor.name,
        at: useLocale().instant(createdAt),
        actor: (chunks) => <bdi>{chunks}</bdi>,
        time: (chunks) => <time dateTime={createdAt}>{chunks}</time>,
      })}
    </p>
  );
}
