import fc from "fast-check";
import { expect, test } from "vitest";
import { readFhirXml } from "@/lib/formats/fhir/read-xml";
import { validResource } from "@/lib/formats/fhir/validate";
import { writeFhirXml } from "@/lib/formats/fhir/write-xml";
import { Problem } from "@/lib/messages/problem";
import { readToken, splitAt } from "@/lib/server/features/fhir/search-values";

const text = fc
  .string({ unit: fc.constantFrom(..."a <>&\"'\n\r\t\\é😀א]"), minLength: 1 })
  .filter((value) => value.trim() !== "");
const extension = fc.oneof(
  fc.record({ url: fc.constant("urn:a"), valueString: text }),
  fc.record({ url: fc.constant("urn:b"), valueBoolean: fc.boolean() }),
  fc.record({
    url: fc.constant("urn:c"),
    valueDecimal: fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0),
  }),
);
const some = (item) => fc.array(item, { minLength: 1, maxLength: 3 });
const name = fc.oneof(
  fc.record(
    { id: text, family: text, given: some(text), _family: fc.record({ extension: some(extension) }) },
    { requiredKeys: ["given"] },
  ),
  fc
    .tuple(text, some(extension))
    .map(([given, extension]) => ({ given: [null, given], _given: [{ extension }, null] })),
);
const practitioners = fc.record(
  {
    resourceType: fc.constant("Practitioner"),
    name: some(name),
    extension: some(extension),
    contained: some(fc.record({ resourceType: fc.constant("Location"), name: text })),
  },
  { requiredKeys: ["resourceType"] },
);

test("a resource goes through XML unchanged", () =>
  fc.assert(
    fc.asyncProperty(practitioners, async (resource) => {
      expect(await readFhirXml([writeFhirXml(validResource(resource, "Practitioner"))])).toEqual(resource);
    }),
  ));

test("any value in any element is either refused with a path or survives XML", () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom("name", "active", "_active", "text", "contained", "birthDate", "extension", "meta", "__proto__"),
      fc.jsonValue({ maxDepth: 2 }),
      async (element, value) => {
        const resource = { resourceType: "Practitioner", [element]: value };
        try {
          validResource(resource, "Practitioner");
        } catch (error) {
          expect(error).toBeInstanceOf(Problem);
          expect(Object.keys(error.errors)[0]).toMatch(/^Practitioner\./);
          return;
        }
        expect(await readFhirXml([writeFhirXml(resource)])).toEqual(resource);
      },
    ),
  ));

const div = (content) => ({
  text: { status: "generated", div: `<div xmlns="http://www.w3.org/1999/xhtml">${content}</div>` },
});

test.each([
  [{ birthDate: "1990-02-30" }, "birthDate must be a date"],
  [{ gender: "f" }, "gender must be one of male, female, other, unknown"],
  [{ name: { family: "A" } }, "name must be a list"],
  [{ name: [{ given: ["A", ""] }] }, "name[0].given[1] is empty"],
  [{ name: [{ surname: "A" }] }, "name[0].surname is not an element of HumanName"],
  [
    { contained: [{ resourceType: "Bundle", type: "collection", entry: [{ resource: null }] }] },
    "contained[0].entry[0].resource is null",
  ],
  [{ address: [] }, "address is empty"],
  [{ active: "true" }, "active must be true or false"],
  [{ qualification: [{ period: { start: "2020" } }] }, "qualification[0].code is required"],
  [{ extension: [{ url: "urn:a", valueString: "a", valueCode: "b" }] }, "extension[0].valueString cannot stand beside"],
  [{ extension: [{ url: "urn:a" }] }, "extension[0] must have either a value or extensions"],
  [div("<script>a</script>"), "text.div may not have the element <script>"],
  [div('<p onclick="a">b</p>'), "text.div may not have the attribute onclick"],
  [div("</div><active/><div>"), "text.div "],
])("%j is refused", (members, message) => {
  expect(() => validResource({ resourceType: "Practitioner", ...members }, "Practitioner")).toThrow(
    `Practitioner.${message}`,
  );
});

test("escaped separators stay in a search value", () =>
  fc.assert(
    fc.property(some(fc.tuple(...[0, 1].map(() => fc.string({ unit: fc.constantFrom(..."a,|\\$") })))), (tokens) => {
      const written = tokens.map((pair) => pair.map((part) => part.replace(/[,|\\$]/g, "\\$&")).join("|")).join(",");
      expect(splitAt(",", written).map(readToken)).toEqual(tokens.map(([system, code]) => ({ system, code })));
    }),
  ));
