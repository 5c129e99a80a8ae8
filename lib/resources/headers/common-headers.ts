// What files call the fields that employees and persons share, the best first. `fit.ts` compares these by meaning.
// prettier-ignore
export const HEADERS = {
  designation: {
    aliases: ["Job title", "Business title", "Position title", "Position", "Organization title", "Designation", "Job position", "Job role", "Post title",
      "Function", "Post", "Job", "Occupation", "Role", "Title"],
    weakAliases: ["Job code description"],
  },
  email: { aliases: ["Email"], weakAliases: ["Login"] },
  phone: {
    aliases: ["Work phone", "Business phone", "Office phone", "Phone", "Work number", "Work mobile", "Mobile", "Home phone"],
    weakAliases: ["Contact number", "Contact phone"],
  },
  notes: { aliases: ["Note", "Comments", "Remarks"] },
};

// prettier-ignore
export const NAME_HEADERS = {
  first: { aliases: ["First name", "First", "Call name"], weakAliases: ["Forename initials"] },
  last: { aliases: ["Last name", "Last", "sn"], weakAliases: ["Usage name", "Birth name", "Byname"] },
  full: {
    aliases: ["Full name", "Display name", "Employee name", "Last name, First name", "Name, First name", "Name, Last name", "Last, First",
      "Last name, First name, Middle name", "Last name, Suffix, First name, Middle name", "Payroll name", "Employee", "Name", "cn"],
  },
};
