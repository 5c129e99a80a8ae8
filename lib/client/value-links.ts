import type { Field } from "@/lib/resources/model/field";
import { checkValue } from "@/lib/resources/schemas/schema";

/** Where a value leads. It is held to its field's rules first, since it may be one that is still being typed. */
export function hrefOf(field: Field, input: unknown): string | undefined {
  const checked = ["email", "phone", "url"].includes(field.type) && checkValue(field, input);
  const text = checked && "value" in checked && checked.value;
  if (typeof text !== "string") return undefined;
  if (field.type === "email") return `mailto:${text.split("@").map(encodeURIComponent).join("@")}`;
  return field.type === "phone" ? `tel:${text.replace(/\(0\)|[a-z].*|[^\d+]/gi, "")}` : text;
}
