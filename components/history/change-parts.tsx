import type { ReactNode } from "react";
import { useLocale, type Locale } from "@/lib/client/locale";
import type { Value } from "@/lib/resources/field";
import { SOURCES, type Authorship, type RecordChange } from "@/lib/resources/history";
import { isObject } from "@/lib/resources/members";
import { BeforeAfter } from "../ui/before-after";

export const VERBS = { create: "Added", update: "Changed", delete: "Deleted", restore: "Restored" };

/** A role's rights and the like, without the punctuation of JSON. */
function inWords(value: unknown): string {
  if (Array.isArray(value)) return value.map(inWords).join(value.some(isObject) ? "; " : ", ");
  if (!isObject(value)) return String(value);
  const members = Object.entries(value);
  const isMap = members.every(([, member]) => Array.isArray(member));
  return isMap
    ? members.map(([name, member]) => `${name}: ${inWords(member)}`).join("; ")
    : members.map(([, member]) => inWords(member)).join(": ");
}

function textOf(type: string, value: Value, locale: Locale): string {
  if (type === "password") return "(secret)";
  if (value === null) return "";
  if (type === "photo") return "a photo";
  if (type === "kept") return "a resource";
  if (typeof value === "boolean") return value ? "Yes" : "No";
  return type === "date" && typeof value === "string" ? locale.date(value) : inWords(value);
}

export function ChangedFields({ change: { action, fields } }: { change: RecordChange }): ReactNode {
  const locale = useLocale();
  const differences = fields.map(({ label, type, before, after }) => ({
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
