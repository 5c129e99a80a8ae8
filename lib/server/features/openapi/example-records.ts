// The examples of a resource's own operations. They are made up, and have only the fields that the caller may use.
import { departments } from "@/lib/resources/declared/departments";
import { columnsOf } from "@/lib/resources/model/columns";
import {
  initialOf,
  isReference,
  isSent,
  isShown,
  type Field,
  type Value,
  type Values,
} from "@/lib/resources/model/field";
import { nest } from "@/lib/resources/model/members";
import { titleOf, type RecordData, type Reference, type Resource } from "@/lib/resources/model/resource";
import type { Access } from "@/lib/server/core/access/access";
import {
  AUTHORSHIP,
  CHANGE,
  IMPORT_REPORT,
  NOW,
  pageWith,
  PARTNERS,
  type Example,
  type Examples,
} from "./example-documents";

/** What a new record is given. It needs no other record, and a person has nothing unique, so it can be sent twice. */
const NEW: Record<string, Values> = {
  employees: {
    firstName: "Ada",
    lastName: "Byron",
    designation: "Analyst",
    location: "London",
    hireDate: "2021-03-01",
  },
  persons: { name: "Grace Hopper", company: "Example Ltd", designation: "Consultant", phone: "020 7946 0000" },
  departments: { name: "Example department", description: "Finds out what to build next" },
  users: { name: "Ada Byron", emailAddress: "ada.byron@example.com" },
  roles: {
    name: "Example role",
    description: "Reads the departments",
    permissions: [{ view: "/departments", actions: ["read"] }],
  },
  "custom-fields": { label: "Desk number", name: "deskNumber", resource: "employees", type: "text" },
  "edi-agreements": { name: "Acme", ...PARTNERS },
  views: { viewName: "Employees", viewQualifiedName: "/employees" },
};

/** What a stored record has besides. */
const STORED: Record<string, Values> = {
  employees: { emailAddress: "ada.byron@example.com", employeeNumber: "E-1042", birthDate: "1990-12-10" },
  persons: { emailAddress: "grace.hopper@example.com" },
};

const REFERRED: Record<string, Reference> = {
  departmentId: { id: 2, name: "Research" },
  managerId: { id: 3, name: "Mary Somerville" },
};

/** The fields that the example of a change names. */
const CHANGED = ["designation", "description", "label"];

const BY_TYPE: Partial<Record<Field["type"], Value>> = {
  text: "Example",
  number: 42,
  date: "2024-05-31",
  boolean: true,
};
const anyValueOf = (field: Field): Value => (field.type === "choice" ? field.options[0] : BY_TYPE[field.type]) ?? null;

function newValues({ name, fields }: Resource): Values {
  const given = fields.map(
    (field) => [field.name, NEW[name]?.[field.name] ?? (field.required ? anyValueOf(field) : null)] as const,
  );
  return Object.fromEntries(given.filter(([, value]) => value !== null));
}

function storedRecord(resource: Resource): RecordData {
  const given = { ...newValues(resource), ...STORED[resource.name] };
  const members = resource.fields.filter(isShown).flatMap((field): [string, unknown][] => {
    const referred = REFERRED[field.name] ?? null;
    if (isReference(field))
      return [
        [field.name, referred?.id ?? null],
        [field.as, referred],
      ];
    const own: [string, unknown] = [field.name, given[field.name] ?? initialOf(field)];
    return field.type === "structure" && field.as ? [own, [field.as, []]] : [own];
  });
  const custom = resource.takesCustomFields && { custom: {} };
  return {
    id: 7,
    ...nest(Object.fromEntries(members)),
    ...(!resource.fields.some((f) => f.definition) && custom),
    version: 1,
    createdAt: NOW,
    updatedAt: NOW,
  };
}

export function recordExamples(access: Access, resource: Resource): Examples {
  const { model } = resource;
  const record = storedRecord(resource);
  const abilities = access.abilities(resource);
  /** A caller who may not write at all is still shown what a request looks like. */
  function allowed(action: "create" | "update"): Values {
    const mayWrite = ({ name }: Field): boolean =>
      !abilities.actions.includes(action) || abilities.fields[action].includes(name);
    const fields = resource.fields.filter(
      (field) => isSent(field) && (mayWrite(field) || (action === "update" && !!field.isFixed)),
    );
    return newValues({ ...resource, fields });
  }
  const sent = (values: Values, kind: "record" | "list" = "record"): Example => ({
    kind,
    resource,
    record: { ...record, ...nest(values) } as RecordData,
    fields: Object.keys(values).flatMap((name) => columnsOf(resource).find((column) => column.name === name) ?? []),
  });
  const [created, replaced] = [allowed("create"), allowed("update")];
  const changed = Object.entries(replaced).filter(([name]) => CHANGED.includes(name));
  const answer: Example = { kind: "record", resource, record };
  const change = {
    ...CHANGE,
    resource: resource.name,
    name: titleOf(resource, record),
    title: titleOf(resource, record),
    before: {},
    after: created,
    fields: [],
  };
  return {
    [`list${model}`]: { answer: { ...answer, kind: "list" } },
    [`read${model}`]: { answer },
    [`create${model}`]: { request: sent(created), answer },
    [`update${model}`]: {
      request: sent(Object.fromEntries(changed.length > 0 ? changed : Object.entries(replaced).slice(0, 1))),
      answer,
    },
    [`replace${model}`]: { request: sent({ ...replaced, version: 1 }), answer },
    [`restore${model}`]: { answer },
    [`set${model}Photo`]: { answer },
    [`read${model}History`]: {
      answer: {
        document: pageWith({
          ...change,
          action: "create",
          version: 1,
          ...AUTHORSHIP,
          summary: `Added 1 ${resource.singular.toLowerCase()}`,
          mayUndo: true,
        }),
      },
    },
    [`bulk${model}`]: {
      request: { document: { create: [nest(created)] } },
      answer: { document: { created: 1, updated: 0, deleted: 0, restored: 0, items: [record], changeSetId: 41 } },
    },
    [`import${model}`]: {
      request: sent(created, "list"),
      answer: {
        document: { ...IMPORT_REPORT, mapping: Object.fromEntries(Object.keys(created).map((name) => [name, name])) },
      },
    },
  };
}

/** These take any resource. They are shown for departments. */
export function selectionExamples(): Examples {
  const record = storedRecord(departments);
  const found = { id: record.id, name: titleOf(departments, record) };
  return {
    findCandidates: { answer: { document: { items: [{ ...found, subtitle: null, fit: "start" }], total: 1 } } },
    lookUpRecords: { request: { document: { texts: [found.name] } }, answer: { document: { items: [[found]] } } },
    resolveSelection: { request: { document: { except: [3] } }, answer: { document: { ids: [7], versions: [1] } } },
    exportSelection: { request: { document: { ids: [7] } }, answer: { kind: "list", resource: departments, record } },
  };
}
