// What files call the fields that employees and persons share, the best first. `fit.ts` compares these by meaning.
// prettier-ignore
export const HEADERS = {
  designation: ["Job title", "Business title", "Position title", "Position", "Organization title", "Designation", "Job position", "Job role", "Function", "Post",
    "Job", "Occupation", "Role", "Job code description", "Title"],
  email: ["Email", "Login"],
  phone: ["Work phone", "Business phone", "Office phone", "Phone", "Work number", "Work mobile", "Mobile", "Contact number", "Contact phone", "Home phone"],
  notes: ["Note", "Comments", "Remarks"],
};

// prettier-ignore
export const NAME_HEADERS = {
  first: ["First name", "First", "Call name", "Forename initials"],
  last: ["Last name", "Last", "sn", "Birthname", "Byname"],
  full: ["Full name", "Display name", "Employee name", "Last name, First name", "Name, First name", "Name, Last name", "Last, First",
    "Last name, First name, Middle name", "Last name, Suffix, First name, Middle name", "Payroll name", "Employee", "Name", "cn"],
};
