import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { employees } from "@/lib/resources/declared/employees";
import { persons } from "@/lib/resources/declared/persons";
import { fieldOf, referencesOf } from "@/lib/resources/model/resource";
import { findResource, resources } from "@/lib/resources/registry";
import { fieldSchema } from "@/lib/resources/schemas/schema";
import { validationAttributes } from "@/lib/resources/schemas/validation-attributes";
import { flattenViews } from "@/lib/resources/views";

const schemaOf = (name, resource = employees) => fieldSchema(fieldOf(resource, name));

describe("an email", () => {
  test.each([
    "ada@example.com",
    "françois0@adventure-works.com",
    "o'neil+hr@mail.example.co.uk",
    "用户@例子.广告",
    "a@münchen.example",
  ])("%s is valid", (address) => {
    expect(schemaOf("emailAddress").parse(address)).toBe(address);
  });

  test.each(["n/a", "N/A", "-", " ", "#N/A", null])("%j means none", (text) => {
    expect(schemaOf("emailAddress").parse(text)).toBeNull();
  });

  test.each([
    "ada",
    "ada@",
    "ada@example",
    "a b@example.com",
    "a@b@example.com",
    "a..b@example.com",
    "Ada <a@example.com>",
    "a@example.com\nBcc: b",
  ])("%j is not", (text) => {
    expect(schemaOf("emailAddress").safeParse(text).error.issues[0].message).toBe(
      "The Email field is not a valid email address.",
    );
  });
});

test("a length counts characters, not UTF-16 units", () => {
  expect([200, 201].map((count) => schemaOf("lastName").safeParse("😀".repeat(count)).success)).toEqual([true, false]);
});

test("no value makes a schema throw, and what it accepts it accepts again unchanged", () => {
  const values = fc.oneof(fc.anything(), fc.string({ unit: "binary" }), fc.emailAddress());
  fc.assert(
    fc.property(fc.constantFrom(...employees.fields), values, (field, value) => {
      const { success, data } = fieldSchema(field).safeParse(value);
      if (success) expect(fieldSchema(field).parse(data)).toEqual(data);
    }),
    { numRuns: 2_000 },
  );
});

test("the validation attributes state the schema's own rules and messages", () => {
  expect(validationAttributes(schemaOf("name", persons))).toEqual({
    "data-val": "true",
    "data-val-required": "The Name field is required.",
    "data-val-length": schemaOf("name", persons).safeParse("x".repeat(201)).error.issues[0].message,
    "data-val-length-max": "200",
  });
  expect(validationAttributes(schemaOf("emailAddress"))).toHaveProperty("data-val-email");
  expect(validationAttributes(schemaOf("hireDate"))).toMatchObject({
    "data-val-range-min": "1000-01-01",
    "data-val-range-max": "9999-12-31",
  });
  const pattern = new RegExp(validationAttributes(schemaOf("phone"))["data-val-regex-pattern"]);
  for (const phone of ["+44 20 7946 0000", "ask me"])
    expect(pattern.test(phone)).toBe(schemaOf("phone").safeParse(phone).success);
});

test.each(resources)("the declaration of $name refers only to what exists", (resource) => {
  const names = resource.fields.map(({ name }) => name);
  const mentioned = [...resource.title, ...resource.matchedBy, resource.sortedBy, resource.subtitle, resource.scopedBy];
  expect(names).toEqual(expect.arrayContaining([...new Set(mentioned.filter(Boolean))]));
  expect(flattenViews().map(({ path }) => path)).toContain(resource.view);
  for (const { target } of referencesOf(resource))
    expect(resources.slice(0, resources.indexOf(resource) + 1)).toContain(findResource(target));
});
