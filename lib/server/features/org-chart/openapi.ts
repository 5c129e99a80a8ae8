export const ADA = { id: 7, firstName: "Ada", lastName: "Byron", designation: "Analyst", managerId: 3, version: 1 };
export const MARY = {
  id: 3,
  firstName: "Mary",
  lastName: "Somerville",
  designation: "Director",
  managerId: null,
  version: 1,
};
