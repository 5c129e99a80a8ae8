import { splitName } from "@/lib/resources/headers/personal-names";
import { listOrNone } from "./answer";
import {
  namesOf,
  objectOrNone,
  type Concept,
  type Entity,
  type HumanName,
  type Reference,
  type SystemValue,
} from "./elements";

/** Ties one of a record's fields to its place in a resource. */
export interface Binding {
  field: string;
  /** From the resource, for messages. */
  path: string;
  /** Undefined where the resource has nothing that the field can stand for. */
  read: (resource: Entity) => string | undefined;
  /** Changes that place and leaves all else. Undefined empties it. With `isFurther`, what is there is not the field's. */
  write: (resource: Entity, value: string | undefined, isFurther: boolean) => void;
}

export const NUMBER_SYSTEM = "urn:muster:employee-number";
const IDENTIFIER_TYPES = "http://terminology.hl7.org/CodeSystem/v2-0203";

export function mainName(resource: Entity): HumanName | undefined {
  const names = namesOf(resource);
  const isCurrent = ({ use }: HumanName): boolean => use !== "old" && use !== "maiden";
  return names.find(({ use }) => use === "official") ?? names.find(isCurrent) ?? names[0];
}

function nameToWrite(resource: Entity): HumanName {
  const name = mainName(resource) ?? {};
  resource.name ??= [name];
  return name;
}

function partsOf({ text, given, family }: HumanName = {}): [first: string | undefined, last: string | undefined] {
  return text && !given && !family ? splitName(text) : [given?.[0] ?? undefined, family];
}

const namePart = (field: string, at: 0 | 1): Binding => ({
  field,
  path: at === 0 ? "name.given" : "name.family",
  read: (resource) => partsOf(mainName(resource))[at],
  write(resource, value) {
    const name = nameToWrite(resource);
    const parts = partsOf(name);
    if (name.text?.includes(parts[at] ?? "")) name.text = undefined;
    parts[at] = value;
    const given = [parts[0] ?? null, ...(name.given?.slice(1) ?? [])];
    Object.assign(name, { family: parts[1], given: given.some(Boolean) || "_given" in name ? given : undefined });
  },
});

export const firstName = namePart("firstName", 0);
export const lastName = namePart("lastName", 1);

export const joinedParts = ({ given = [], family }: HumanName = {}): string =>
  [...given, family].filter(Boolean).join(" ");

export const wholeName: Binding = {
  field: "name",
  path: "name",
  read: (resource) => mainName(resource)?.text ?? joinedParts(mainName(resource)),
  write(resource, text = "") {
    const [first, last] = splitName(text);
    const parts = {
      family: last || undefined,
      given: first ? first.split(" ") : undefined,
      _family: undefined,
      _given: undefined,
    };
    Object.assign(nameToWrite(resource), { text, ...parts });
  },
};

/** The item of a list that a field stands for. */
export interface ItemBinding extends Binding {
  itemIn: (resource: Entity) => SystemValue | undefined;
}

function item(
  field: string,
  list: "telecom" | "identifier",
  fresh: SystemValue,
  fits: (item: SystemValue) => unknown,
): ItemBinding {
  function itemIn(resource: Entity): SystemValue | undefined {
    const candidates = resource[list]?.filter((one) => one.value && one.use !== "old" && fits(one));
    return candidates?.find(({ use }) => use === "work") ?? candidates?.[0];
  }
  return {
    field,
    path: list,
    itemIn,
    read: (resource) => itemIn(resource)?.value,
    write(resource, value, isFurther) {
      const [items = [], held] = [resource[list], isFurther ? undefined : itemIn(resource)];
      if (value === undefined) resource[list] = listOrNone(items.filter((one) => one !== held));
      else if (held) held.value = value;
      else resource[list] = [{ ...fresh, value }, ...items];
    },
  };
}

export const email = item(
  "emailAddress",
  "telecom",
  { system: "email", use: "work" },
  ({ system }) => system === "email",
);
export const phone = item("phone", "telecom", { system: "phone", use: "work" }, ({ system }) => system === "phone");

/** A licence or a social security number is no employee number. */
export const employeeNumber = item(
  "employeeNumber",
  "identifier",
  { type: { coding: [{ system: IDENTIFIER_TYPES, code: "EI" }] }, system: NUMBER_SYSTEM },
  ({ system, type }) =>
    system === NUMBER_SYSTEM || (!system && !type) || type?.coding?.some(({ code }) => code === "EI"),
);

/** A year or a month alone is no date, and stays with the original elements. */
const dayOf = (text = ""): string | undefined => (text.length >= 10 ? text.slice(0, 10) : undefined);

export const birthDate: Binding = {
  field: "birthDate",
  path: "birthDate",
  read: (resource) => dayOf(resource.birthDate),
  write: (resource, value) => (resource.birthDate = value),
};

export const periodEdge = (field: string, edge: "start" | "end"): Binding => ({
  field,
  path: `period.${edge}`,
  read: ({ period }) => dayOf(period?.[edge]),
  write: (resource, value) => (resource.period = objectOrNone({ ...resource.period, [edge]: value })),
});

/** A coding or a reference that stood for the old value goes with it. */
function firstOf<Item>(
  field: string,
  path: "code" | "location",
  read: (item: Item) => string | undefined,
  make: (value: string) => Item,
): Binding {
  const itemsIn = (resource: Entity): Item[] => (resource[path] ?? []) as Item[];
  const valueIn = (resource: Entity): string | undefined => itemsIn(resource).slice(0, 1).map(read)[0];
  return {
    field,
    path,
    read: valueIn,
    write(resource, value, isFurther) {
      const others = itemsIn(resource).slice(isFurther || valueIn(resource) === undefined ? 0 : 1);
      Object.assign(resource, { [path]: listOrNone(value === undefined ? others : [make(value), ...others]) });
    },
  };
}

export const designation = firstOf<Concept>(
  "designation",
  "code",
  ({ text, coding }) => text ?? coding?.[0]?.display,
  (text) => ({ text }),
);
export const location = firstOf<Reference>(
  "location",
  "location",
  ({ display }) => display,
  (display) => ({ display }),
);

export const company: Binding = {
  field: "company",
  path: "managingOrganization",
  read: ({ managingOrganization }) => managingOrganization?.display,
  write: (resource, display) => (resource.managingOrganization = objectOrNone({ display })),
};

export const organizationName: Binding = {
  field: "name",
  path: "name",
  read: ({ name }) => (typeof name === "string" ? name : undefined),
  write: (resource, value) => (resource.name = value),
};

export const idIn = (type: string, reference = ""): string | undefined =>
  reference.startsWith(`${type}/`) ? reference.split("/")[1] : undefined;

/** An organization on another server stays with the original elements. */
export const department: Binding = {
  field: "departmentId",
  path: "organization",
  read: ({ organization }) =>
    organization?.reference?.includes("://")
      ? undefined
      : (idIn("Organization", organization?.reference) ?? organization?.reference),
  write: (resource, id) => (resource.organization = id ? { reference: `Organization/${id}` } : undefined),
};
