import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { departments } from "@/lib/resources/declared/departments";
import { employees } from "@/lib/resources/declared/employees";
import { persons } from "@/lib/resources/declared/persons";
import * as bound from "./bindings";
import { elements, periodPart, telecomExcept, type Part } from "./parts";

/** How one of FHIR's resource types stands for one of Muster's resources. */
export interface Mapping {
  type: "Practitioner" | "PractitionerRole" | "Person" | "Organization";
  resource: string;
  /** The field that keeps what the client sent. */
  originalField: "fhir" | "fhirRole";
  bindings: bound.Binding[];
  /** For each field, the elements that could give it away. They are hidden and read-only with it. */
  guarded: Record<string, Part>;
  /** Once this date has passed, the resource is not active. */
  endedBy?: string;
}

const contact = { emailAddress: telecomExcept("phone", "fax", "pager", "sms"), phone: telecomExcept("email") };

export const practitioner: Mapping = {
  type: "Practitioner",
  resource: employees.name,
  originalField: "fhir",
  bindings: [bound.firstName, bound.lastName, bound.employeeNumber, bound.email, bound.phone, bound.birthDate],
  guarded: {
    ...contact,
    employeeNumber: elements("identifier"),
    birthDate: elements("birthDate"),
    location: elements("address"),
    photo: elements("photo"),
  },
  endedBy: "endDate",
};

/** Every employee has one, under the same id and version as the Practitioner. */
export const role: Mapping = {
  type: "PractitionerRole",
  resource: employees.name,
  originalField: "fhirRole",
  bindings: [
    bound.designation,
    bound.department,
    bound.location,
    bound.periodEdge("hireDate", "start"),
    bound.periodEdge("endDate", "end"),
  ],
  guarded: {
    ...contact,
    employeeNumber: elements("identifier"),
    designation: elements("code", "specialty"),
    departmentId: elements("organization"),
    location: elements("location"),
    hireDate: periodPart("start"),
    endDate: periodPart("end"),
  },
  endedBy: "endDate",
};

export const person: Mapping = {
  type: "Person",
  resource: persons.name,
  originalField: "fhir",
  bindings: [bound.wholeName, bound.email, bound.phone, bound.company],
  guarded: { ...contact, company: elements("managingOrganization"), photo: elements("photo") },
};

export const organization: Mapping = {
  type: "Organization",
  resource: departments.name,
  originalField: "fhir",
  bindings: [bound.organizationName],
  guarded: {},
};

export const mappings = [practitioner, role, person, organization];

export function mappingOf(type: string): Mapping {
  const mapping = mappings.find((candidate) => candidate.type === type);
  if (mapping) return mapping;
  throw new Problem(
    404,
    message("fhir.request.unknownType", { type: quote(type), types: mappings.map((m) => m.type).join(", ") }),
  );
}
