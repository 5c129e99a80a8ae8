import { createTranslator } from "use-intl/core";
import { expect, test } from "vitest";
import { english } from "@/lib/messages/generated/en";
import { t } from "@/lib/messages/translate";

const keysOf = (messages, path = "") =>
  Object.entries(messages).flatMap(([name, value]) =>
    typeof value === "string" ? path + name : keysOf(value, `${path}${name}.`),
  );

/** Without their arguments most cannot be formatted, but a fault of syntax shows before that. */
function unparsable(messages) {
  const faults = [];
  const translate = createTranslator({
    locale: "en",
    messages,
    onError() {},
    getMessageFallback({ key, error }) {
      if (error.code === "INVALID_MESSAGE") faults.push(key);
      return key;
    },
  });
  for (const key of keysOf(messages)) translate.markup(key, {});
  return faults;
}

test("every message is valid ICU", () => {
  expect(unparsable({ fine: "{n, plural, other {#}}", open: "{n, plural, one {#}", tag: "<b>bold" })).toEqual([
    "open",
    "tag",
  ]);
  expect(unparsable(english)).toEqual([]);
});

test("a user's text in an argument stays text", () => {
  expect(t("records.notFound", { singular: "{x} <b>'{'</b> #" })).toBe("{x} <b>'{'</b> # not found");
});

test("a missing key or argument fails the test that meets it", () => {
  expect(() => t("records.noSuchKey")).toThrow();
  expect(() => t("records.notFound", {})).toThrow();
});
