import { expect, test } from "vitest";
import { hrefOf } from "@/lib/client/value-links";
import { checkValue } from "@/lib/resources/schemas/schema";

const field = { name: "site", label: "Site", type: "url" } as const;

test.each([
  ["https://example.com/a?b=c#d", "https://example.com/a?b=c#d"],
  [" HTTP://intranet:8080 ", "HTTP://intranet:8080"],
  ["www.example.com", "https://www.example.com"],
  ["linkedin.com/in/zoë", "https://linkedin.com/in/zoë"],
  ["example.com:8443/@ada", "https://example.com:8443/@ada"],
  ["bücher.example", "https://bücher.example"],
  ["n/a", null],
])("%s is the web address %s", (text, value) => {
  expect(checkValue(field, text)).toEqual({ value });
  expect(hrefOf(field, text)).toBe(value ?? undefined);
});

test.each([
  "javascript:alert(1)",
  "javascript://example.com/%0aalert(1)",
  "data:text/html,x",
  "ftp://example.com",
  "//example.com",
  "https://",
  "https:///example.com",
  "https://example.com@other.example",
  "https://example.com\\@other.example",
  "https://example.com/a b",
  "https://example.com/\u202egpj.exe",
  "https://example.com:99999",
  "ada@example.com",
  "1.5",
  "unknown",
])("%s is no web address, and leads nowhere", (text) => {
  expect(checkValue(field, text)).toEqual({ error: expect.stringContaining("must be a web address") });
  expect(hrefOf(field, text)).toBeUndefined();
});
