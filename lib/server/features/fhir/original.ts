import type { Values } from "@/lib/resources/model/field";
import { normalised } from "@/lib/resources/values/unicode";
import { sql } from "@/lib/server/platform/db/sql";
import { listOrNone } from "./answer";
import { email, employeeNumber, mainName } from "./bindings";
import { namesOf, type Entity } from "./elements";
import type { Mapping } from "./mappings";

/** A value that a search can find, and that no field holds. */
export interface Term {
  kind: "tag" | "identifier" | "email" | "family" | "given" | "name" | "organization" | "practitioner";
  system?: string | undefined;
  value: string;
  /** It is a part of this name, and counts only while the record still has it. */
  ofName?: string | undefined;
}

/**
 * The resource as the client last sent it. The record's fields are laid over it when it is read, so an edit through
 * another channel need not know of it, and can be undone on its own.
 */
export interface Original {
  resource?: Entity;
  terms?: Term[];
  /** The terms' values, for the index. */
  text?: string;
  /** The system of the identifier that is the employee number. Empty if it has none. */
  numberSystem?: string | undefined;
  /** Fields that were empty when the resource was sent. What it has in their places is not theirs. */
  emptied?: string[] | undefined;
  /** A deleted role stays so until the employee gets a designation or a department again. */
  isDeleted?: true;
}

export const originalOf = ({ originalField }: Mapping, row: Values | undefined): Original =>
  (row?.[originalField] ?? {}) as Original;

export const isGone = (mapping: Mapping, row: Values): boolean =>
  row.deletedAt !== null ||
  (!!originalOf(mapping, row).isDeleted && row.designation === null && row.departmentId === null);

/** Whether an employee's role says anything of a job. */
export const isFilled = (mapping: Mapping, row: Values): boolean =>
  row.designation !== null || row.departmentId !== null || !!originalOf(mapping, row).resource?.practitioner;

export const ROLE_IS_DELETED = sql`"fhirRole" ? 'isDeleted' AND designation IS NULL AND "departmentId" IS NULL`;

const termsOf = (kind: Term["kind"], values: (string | null | undefined)[] = []): Term[] =>
  values.flatMap((value) => (value ? { kind, value: normalised(value, "NFC") } : []));

function nameTerms({ bindings }: Mapping, resource: Entity): Term[] {
  const whole = bindings
    .filter(({ path }) => path.startsWith("name"))
    .map(({ read }) => normalised(read(resource) ?? "", "NFC").trim())
    .join(" ");
  return namesOf(resource).flatMap((name) => {
    const ofName = name === mainName(resource) ? whole : undefined;
    const parts = [
      ...termsOf("name", [name.text]),
      ...termsOf("family", [name.family]),
      ...termsOf("given", name.given?.slice(0, 1)),
    ];
    return [
      ...parts.filter(({ value }) => !ofName?.split(" ").includes(value)).map((term) => ({ ...term, ofName })),
      ...termsOf("given", name.given?.slice(1)),
      ...termsOf("name", [...(name.prefix ?? []), ...(name.suffix ?? [])]),
    ];
  });
}

export function toOriginal(mapping: Mapping, resource: Entity, emptied: string[] = []): Original {
  const [number, mainEmail] = [employeeNumber, email].map((binding) =>
    mapping.bindings.includes(binding) && !emptied.includes(binding.field) ? binding.itemIn(resource) : undefined,
  );
  const terms: Term[] = [
    ...(resource.meta?.tag ?? []).map(({ system, code = "" }): Term => ({ kind: "tag", system, value: code })),
    ...(resource.identifier ?? [])
      .filter((identifier) => identifier !== number)
      .map(({ system, value = "" }): Term => ({ kind: "identifier", system, value })),
    ...termsOf(
      "email",
      resource.telecom?.map((item) => (item.system === "email" && item !== mainEmail ? item.value : null)),
    ),
    ...nameTerms(mapping, resource),
    ...termsOf("name", resource.alias),
    ...termsOf("organization", [resource.managingOrganization?.reference]),
    ...termsOf(
      "practitioner",
      resource.link?.map(({ target }) => target.reference),
    ),
  ];
  const original = {
    resource,
    terms,
    emptied: listOrNone(emptied),
    text: terms.map(({ value }) => value).join("\n"),
    numberSystem: number && (number.system ?? ""),
  };
  // As the database will give it back, so that an unchanged one compares equal.
  return JSON.parse(JSON.stringify(original)) as Original;
}
