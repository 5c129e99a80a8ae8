import { fieldProblem } from "@/lib/messages/problem";
import { message, type Message } from "@/lib/messages/translate";
import { quote, someOf } from "@/lib/messages/wording";
import { isObject } from "@/lib/resources/model/members";
import { limits } from "@/lib/resources/values/limits";
import { Tally } from "../text/tally";
import { textName } from "../text/text-name";
import {
  asList,
  elementsIn,
  isAttribute,
  isPrimitive,
  isResourceType,
  requiredIn,
  type ElementDefinition,
  type ElementFault,
  type FhirResource,
} from "./definitions";
import { primitiveFault } from "./primitives";

const MOST_FAULTS = 50;
/** Room for the envelopes of the longest Bundle. Their resources are checked one by one. */
const MOST_ELEMENTS = 12 * limits.bulkRows;

type Members = Record<string, unknown>;

/** Holds a resource against the definitions: its elements, their types and numbers, and the codes that are required. */
class Validator {
  readonly faults: [path: string, said: Message][] = [];

  readonly #tally = new Tally(textName("resource"), MOST_ELEMENTS);

  #refuse(path: string, fault: ElementFault): void {
    if (this.faults.length < MOST_FAULTS) this.faults.push([path, fault(path)]);
  }

  resource(value: unknown, path: string): void {
    if (!isObject(value) || !isResourceType(value.resourceType))
      return this.#refuse(path, (path) => message("fhir-format.element.noResourceType", { path }));
    const { resourceType, ...members } = value;
    this.#members(resourceType, members, path);
  }

  #members(type: string, members: Members, path: string): void {
    const unknown = new Set(Object.keys(members));
    const chosen = new Map<string, string>();
    for (const element of elementsIn(type, members)) {
      const { name, choice = name } = element;
      const takesExtensions = isPrimitive(element) && element.type !== "xhtml" && !isAttribute(type, element);
      const [hasValue, hasExtensions] = [unknown.delete(name), takesExtensions && unknown.delete(`_${name}`)];
      if (!hasValue && !hasExtensions) continue;
      const other = chosen.get(choice);
      if (other) this.#refuse(`${path}.${name}`, (path) => message("fhir-format.element.twoChoices", { path, other }));
      chosen.set(choice, name);
      // An entry's resource is checked when its turn comes, so that in a batch it fails alone.
      if (/^Bundle\.entry\[\d+\]$/.test(path) && name === "resource") continue;
      const checked = isAttribute(type, element) ? { ...element, type: name === "url" ? "uri" : "string" } : element;
      this.#element(checked, members[name], hasExtensions ? members[`_${name}`] : undefined, `${path}.${name}`);
    }
    for (const name of unknown)
      this.#refuse(`${path}.${name}`, (path) => message("fhir-format.element.unknown", { path, type }));
    for (const name of requiredIn(type))
      if (!chosen.has(name))
        this.#refuse(`${path}.${name}`, (path) => message("fhir-format.element.required", { path }));
    if (type === "Extension" && chosen.has("value") === chosen.has("extension"))
      this.#refuse(path, (path) => message("fhir-format.element.valueOrExtensions", { path }));
  }

  /** `extensions` is the member with the same name after an underscore. In a list, null holds a place in either. */
  #element(element: ElementDefinition, value: unknown, extensions: unknown, path: string): void {
    if ([value, extensions].some((given) => given !== undefined && Array.isArray(given) !== !!element.isList))
      return this.#refuse(
        path,
        element.isList
          ? (path) => message("fhir-format.element.notList", { path })
          : (path) => message("fhir-format.element.repeated", { path }),
      );
    const [values, extended] = [asList(value), asList(extensions)];
    if (values.length + extended.length === 0)
      this.#refuse(path, (path) => message("fhir-format.value.empty", { path }));
    for (let at = 0; at < Math.max(values.length, extended.length) && this.faults.length < MOST_FAULTS; at++) {
      const place = element.isList ? `${path}[${at}]` : path;
      const [one = null, extra = null] = [values[at], extended[at]];
      if (one === null && extra === null) this.#refuse(place, (path) => message("fhir-format.value.isNull", { path }));
      if (one !== null) this.#value(element, one, place);
      if (extra !== null) this.#value({ name: element.name, type: "Element" }, extra, place);
    }
  }

  #value(element: ElementDefinition, value: unknown, path: string): void {
    const { type, codes } = element;
    this.#tally.add(1);
    if (isPrimitive(element)) {
      const fault = primitiveFault(type, value);
      if (fault) this.#refuse(path, fault);
      else if (codes && !codes.includes(String(value)))
        this.#refuse(path, (path) =>
          message("fhir-format.value.unknownCode", { path, codes: someOf(codes), value: quote(String(value)) }),
        );
    } else if (type === "Resource") this.resource(value, path);
    else if (!isObject(value)) this.#refuse(path, (path) => message("fhir-format.value.wrongType", { path, type }));
    else if (Object.keys(value).length === 0)
      this.#refuse(path, (path) => message("fhir-format.value.empty", { path }));
    else this.#members(type, value, path);
  }
}

/** Refuses with the path of each faulty element. `path` is where the resource itself stands. */
export function validResource(value: unknown, resourceType: string, path = resourceType): FhirResource {
  if (!isObject(value) || value.resourceType !== resourceType) {
    const found = isObject(value) && typeof value.resourceType === "string" ? quote(value.resourceType) : "";
    throw fieldProblem(400, [
      [
        path,
        found
          ? message("fhir-format.resource.otherType", { resourceType, found })
          : message("fhir-format.resource.missing", { resourceType }),
      ],
    ]);
  }
  const validator = new Validator();
  validator.resource(value, path);
  if (validator.faults.length > 0) throw fieldProblem(400, validator.faults);
  return value as FhirResource;
}
