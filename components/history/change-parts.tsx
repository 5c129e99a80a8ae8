import type { ReactNode } from "react";
import { useLocale, type Locale } from "@/lib/client/locale";
import { SOURCES, type Authorship, type RecordChange } from "@/lib/contracts/history";
import type { Value } from "@/lib/resources/model/field";
import { BeforeAfter } from "../ui/before-after";

export const VERBS = { create: "Added", update: "Changed", delete: "Deleted", restore: "Restored" };

function textOf(type: string, value: Value, locale: Locale): string {
  if (type === "password") return "(secret)";
  if (value === null) return "";
  if (type === "photo") return "a photo";
  if (type === "kept") return "a resource";
  if (typeof value === "boolean") return value ? "Yes" : "No";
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
      after: (type === "photo" || type === "kept") && before && after ? "another" : textOf(type, after, locale),
    }));
  return <BeforeAfter differences={differences} />;
}

export function Byline({ actor, source, createdAt }: Authorship): ReactNode {
  return (
    <p className="text-muted wrap-anywhere">
      <bdi>{actor.name}</bdi>, through {SOURCES[source]},{" "}
      <time dateTime={createdAt}>{useLocale().instant(createdAt)}</time>
    </p>
  );
}
