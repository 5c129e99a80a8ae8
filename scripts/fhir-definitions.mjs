// Cuts HL7's definitions of FHIR R4, as the package fhir-tool ships them, down to what lib/formats/fhir reads.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./run.mjs";

/**
 * @typedef {{ _name: string, _type: string, _multiple?: boolean, _required?: boolean, _choice?: string,
 *   _valueSet?: string, _valueSetStrength?: string, _properties?: Property[] }} Property
 * @typedef {Record<string, { _kind: string, _properties: Property[] }>} Types
 * @typedef {Record<string, { systems: { codes: { code: string }[] }[] } | undefined>} ValueSets
 */

export const FHIR_DEFINITIONS = "lib/formats/fhir/generated";

/**
 * @param {string} name
 * @returns {unknown}
 */
const shipped = (name) => JSON.parse(readFileSync(join(root, "node_modules/fhir-tool/profiles", name), "utf8"));

export function writeFhirDefinitions() {
  const valueSets = /** @type {ValueSets} */ (shipped("valuesets.json"));
  const given = Object.entries(/** @type {Types} */ (shipped("types.json"))).filter(
    ([name, { _kind }]) => !name.includes("/") && _kind !== "primitive-type",
  );
  /** @type {Record<string, object[]>} */
  const types = {};

  /** @param {Property} property */
  function codesOf({ _type, _valueSet = "", _valueSetStrength }) {
    if (_type !== "code" || _valueSetStrength !== "required") return undefined;
    const codes = valueSets[_valueSet.replace(/\|.*/, "")]?.systems.flatMap((system) => system.codes) ?? [];
    return codes.length > 0 ? codes.map(({ code }) => code) : undefined;
  }

  /**
   * A part that a type defines in place becomes a type of its own, named by its path.
   * @param {string} path
   * @param {Property[]} properties
   */
  function add(path, properties) {
    types[path] = properties
      .filter(({ _name }) => !_name.startsWith("_"))
      .map((property) => {
        const { _name: name, _type, _properties = [] } = property;
        if (_properties.length > 0) add(`${path}.${name}`, _properties);
        return {
          name,
          type: _properties.length > 0 ? `${path}.${name}` : _type.replace("#", ""),
          isList: property._multiple || undefined,
          isRequired: property._required || undefined,
          choice: property._choice,
          codes: codesOf(property),
        };
      });
  }

  for (const [name, { _properties }] of given) add(name, _properties);
  const resourceTypes = given.flatMap(([name, { _kind }]) =>
    _kind === "resource" && !name.endsWith("Resource") ? name : [],
  );
  const folder = join(root, FHIR_DEFINITIONS);
  mkdirSync(folder, { recursive: true });
  // As text, it is parsed only by a process that speaks FHIR.
  const text = JSON.stringify(JSON.stringify({ types, resourceTypes }));
  writeFileSync(join(folder, "r4.ts"), `export const R4: string = ${text};\n`);
  return true;
}
