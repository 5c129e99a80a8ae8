import { HEADERS, NAME_HEADERS } from "../headers/common-headers";
import { declareResource, declareView } from "../model/declare";
import { actions } from "../model/view";
import { BORN_IN_THE_FUTURE } from "../schemas/warnings";

// prettier-ignore
export const employees = declareResource({
  name: "employees",
  model: "Employee",
  view: "/employees",
  title: ["firstName", "lastName"],
  subtitle: "designation",
  isPerson: true,
  takesCustomFields: true,
  sortedBy: "lastName",
  example: {
    created: { firstName: "Ada", lastName: "Byron", designation: "Analyst", location: "London", hireDate: "2021-03-01" },
    stored: { emailAddress: "ada.byron@example.com", employeeNumber: "E-1042", birthDate: "1990-12-10" },
  },
  matchedBy: ["employeeNumber", "emailAddress"],
  scopedBy: "departmentId",
  fields: [
    { name: "firstName", type: "text", label: "employees.fields.firstName", section: "sections.person", required: true, searched: true, width: 170, ...NAME_HEADERS.first },
    { name: "lastName", type: "text", label: "employees.fields.lastName", section: "sections.person", required: true, searched: true, width: 140, ...NAME_HEADERS.last },
    { name: "designation", type: "text", label: "employees.fields.designation", labelIfTaken: "employees.labelsIfTaken.designation", section: "sections.job", searched: true, width: 230, ...HEADERS.designation },
    { name: "departmentId", type: "reference", label: "employees.fields.departmentId", noun: "employees.nouns.departmentId", section: "sections.job", target: "departments", as: "department",
      inverseLabel: "employees.inverse.departmentId", onDelete: "refuse", createdByImport: true, width: 170, 
      aliases: ["Department", "Home department", "Unit"], weakAliases: ["Supervisory organization", "Organization unit", "Team"] },
    { name: "managerId", type: "reference", label: "employees.fields.managerId", noun: "employees.nouns.managerId", section: "sections.job", target: "employees", as: "manager",
      inverseLabel: "employees.inverse.managerId", onDelete: "unlink", width: 170,
      aliases: ["Manager", "Reports to", "Supervisor"] },
    { name: "emailAddress", type: "email", label: "employees.fields.emailAddress", noun: "employees.nouns.emailAddress", section: "sections.person", unique: "caseless", searched: true, width: 250, ...HEADERS.email },
    { name: "phone", type: "phone", label: "employees.fields.phone", section: "sections.person", searched: true, width: 160, ...HEADERS.phone },
    { name: "location", type: "text", label: "employees.fields.location", section: "sections.job", searched: true, width: 140,
      aliases: ["Location", "Office location", "Office", "Site"], weakAliases: ["Branch", "City", "l"] },
    { name: "employeeNumber", type: "text", label: "employees.fields.employeeNumber", noun: "employees.nouns.employeeNumber", section: "sections.job", unique: "exact", searched: true, width: 170,
      aliases: ["Employee no", "Employee ID", "Staff number", "Staff ID", "Personnel number", "Emp no", "Emp ID", "Business entity ID",
        "Employee ID number", "Employee code", "Person ID external", "Employee reference", "Payroll number", "Payroll ID", "Registration number", 
        "File number", "ID"], weakAliases: ["User ID", "Employee", "Registration", "Reference", "Code"] },
    { name: "hireDate", type: "date", label: "employees.fields.hireDate", section: "sections.dates",
      aliases: ["Hire date", "Joining date", "Last hire date", "Latest hire date", "Hire or rehire date", "Start date", "Original hire date",
        "First day"], weakAliases: ["Contract start date", "First contract date"] },
    { name: "endDate", type: "date", label: "employees.fields.endDate", section: "sections.dates", 
      aliases: ["Leaving date", "Termination date", "End date", "Last day", "Termination effective date"],
      warnings: [{ when: "before", other: "hireDate", message: "employees.warnings.endDate" }] },
    { name: "birthDate", type: "date", label: "employees.fields.birthDate", section: "sections.dates", aliases: ["Birth date"],
      warnings: [BORN_IN_THE_FUTURE, { when: "after", other: "hireDate", message: "employees.warnings.birthDate" }] },
    { name: "notes", type: "longText", label: "employees.fields.notes", section: "sections.more", ...HEADERS.notes },
    { name: "photo", type: "photo", label: "employees.fields.photo" },
    { name: "fhir", type: "opaque", label: "employees.fields.fhir" },
    { name: "fhirRole", type: "opaque", label: "employees.fields.fhirRole" },
  ],
});

export const employeesView = declareView({
  path: employees.view,
  name: "employees.plural",
  icon: "people",
  actions,
  position: 20,
});
