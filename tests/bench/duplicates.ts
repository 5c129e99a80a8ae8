import { runSql } from "../support/database";
import { addUser, basic } from "../support/users";
import { heading, milliseconds, percentile, read, row, write } from "./measure";
import { seededDatabase, startMuster } from "./muster";

export async function duplicates(bench) {
  const database = await seededDatabase(bench);
  const muster = await startMuster(bench, database);
  async function measure(name, path, caller = muster) {
    const times = [];
    let answer;
    while (times.length < 3) times.push(await milliseconds(async () => (answer = await read(caller, path))));
    row(name, answer.total, percentile(times, 0.5));
  }
  try {
    const user = await addUser((text, values) => runSql(database, text, values), {
      permissions: { "/employees": ["read"] },
      hiddenFields: { employees: ["birthDate"] },
    });
    const { firstName, lastName } = await read(muster, "/api/employees/1");
    heading("among 100,000 employees", "records or pairs", "ms");
    await measure("possible duplicates", "/api/employees/duplicates");
    await measure("the same, with birth dates hidden", "/api/employees/duplicates", {
      ...muster,
      headers: { authorization: basic(user) },
    });
    await measure(
      "a new employee's namesakes",
      `/api/employees/namesakes?name=${encodeURIComponent(`${firstName} ${lastName}`)}`,
    );
    await measure("the next employee number", "/api/next-employee-number");
    const { total } = await read(muster, "/api/employees?filter[departmentId]=3");
    row(
      "merging a department, whose employees move",
      total,
      await milliseconds(() => write(muster, "/api/departments/2/merge", { from: 3 })),
    );
  } finally {
    await muster.stop();
  }
}
