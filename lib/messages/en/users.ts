export default {
  singular: "User",
  plural: "Users",
  one: "user",
  many: "users",
  counted: "{count, plural, one {# user} other {# users}}",
  fields: {
    name: "Name",
    emailAddress: "Email",
    isActive: "Active",
    roleIds: "Roles",
    employeeId: "Employee",
    birthDate: "Birth date",
    claims: "Claims",
    password: "Password",
    photo: "Photo",
  },
  nouns: {
    emailAddress: "email",
    employeeId: "employee",
  },
} as const;
