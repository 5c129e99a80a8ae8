import { expect, test } from "vitest";
import { employees } from "@/lib/resources/declared/employees";
import { users } from "@/lib/resources/declared/users";
import { warningsOf } from "@/lib/resources/schemas/warnings";

const TODAY = "2024-05-31";

test.each([
  [{ hireDate: "2020-05-01", endDate: "2020-04-30" }, [["endDate", "hireDate"]]],
  [{ hireDate: "2020-05-01", endDate: "2020-05-01" }, []],
  [{ birthDate: "2024-06-01" }, [["birthDate"]]],
  [{ birthDate: TODAY }, []],
  [{ birthDate: "2999-01-01", hireDate: "2020-05-01" }, [["birthDate"]]],
  [{ birthDate: "2021-01-01", hireDate: "2020-05-01" }, [["birthDate", "hireDate"]]],
  [{ endDate: "2020-04-30" }, []],
  [{ hireDate: "incomplete", endDate: "2020-04-30", birthDate: null }, []],
])("%j is doubtful in %j", (values, fields) => {
  expect(warningsOf(employees, values, TODAY).map((warning) => warning.fields)).toEqual(fields);
});

test("a change is warned of only where it has a part", () => {
  const values = { hireDate: "2020-05-01", endDate: "2019-01-01" };
  expect(warningsOf(employees, values, TODAY, ["phone"])).toEqual([]);
  expect(warningsOf(employees, values, TODAY, ["hireDate"])).toHaveLength(1);
});

test("a user's birth date has the same warning", () => {
  expect(warningsOf(users, { birthDate: "2999-01-01" }, TODAY)).toEqual([
    { fields: ["birthDate"], message: "The birth date is in the future." },
  ]);
});
