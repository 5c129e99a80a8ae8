import { t } from "./translate";

const QUOTED_LENGTH = 60;

export const formatCount = (count: number): string => count.toLocaleString("en");

/** A user's value inside a message, cut short if it is long. */
export function quote(value: { toString: () => string } | null): string {
  const text = String(value);
  return t("lists.quoted", {
    text: text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH).toWellFormed()}…` : text,
  });
}

const LISTED = 12;

/** The first few of a list that may be long. */
export const someOf = (items: readonly string[]): string =>
  items.length > LISTED
    ? t("lists.andMore", { items: items.slice(0, LISTED).join(", "), count: items.length - LISTED })
    : items.join(", ");
