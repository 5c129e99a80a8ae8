import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applies } from "@/lib/resources/model/field";
import { resources } from "@/lib/resources/registry";
import { runtime } from "@/lib/server/platform/runtime";
import { employee } from "../support/api-client";
import { handle } from "../support/memory-host";
import { admin, ORIGIN, runMuster } from "../support/muster-in-memory";
import { ADMIN, basic } from "../support/users";

runMuster();

const addPersons = (...names) =>
  admin.createMany(
    "persons",
    names.map((name) => ({ name })),
  );
const names = (query) => admin.pluck(`persons?${new URLSearchParams(query)}`, "name");

async function followCursor(path) {
  const ids = [];
  for (let after = ""; ;) {
    const { items, nextCursor } = await admin.read(path + after);
    ids.push(...items.map(({ id }) => id));
    if (!nextCursor) return ids;
    after = `&after=${nextCursor}`;
  }
}

describe("paging", () => {
  test("a list has 50 rows a page, its total, and links to the other pages", async () => {
    await addPersons(...Array(120).fill("Ada"));
    const { body, headers } = await admin.get("persons?page=2");
    expect(body).toMatchObject({ total: 120, page: 2, pageSize: 50, nextCursor: expect.any(String) });
    expect([body.items.length, body.items[0].id, headers.get("x-total-count")]).toEqual([50, 51, "120"]);
    expect(headers.get("link")).toBe(
      '</api/persons?page=1>; rel="first", </api/persons?page=1>; rel="prev", </api/persons?page=3>; rel="next", </api/persons?page=3>; rel="last"',
    );
    expect(await admin.read("persons?page=9&q=ada")).toEqual({
      items: [],
      total: 120,
      page: 9,
      pageSize: 50,
      nextCursor: null,
    });
  });

  test.each(["name", "-name", "company", "-company"])("500 rows that are equal in %s come once each", async (sort) => {
    await addPersons(...Array(500).fill("Ada"));
    const paged = [];
    for (let page = 1; page <= 10; page++)
      paged.push(...(await admin.pluck(`persons?sort=${sort}&page=${page}`, "id")));
    expect(new Set(paged).size).toBe(500);
    expect(await followCursor(`persons?sort=${sort}`)).toEqual(paged);
  });

  test("pages, cursors and pageSize=all agree with a plain sort, for any keys and directions", async () => {
    await admin.createMany("departments", [{ name: "b" }, { name: "a" }]);
    const row = fc.record({
      firstName: fc.constantFrom("a", "b"),
      lastName: fc.constantFrom("a", "b", "c"),
      location: fc.constantFrom("a", "b", null),
      notes: fc.constantFrom("a", "b", null),
      hireDate: fc.constantFrom("1999-12-31", "2020-01-01", null),
      departmentId: fc.constantFrom(1, 2, null),
    });
    const stored = await admin.createMany("employees", fc.sample(row, 30));
    const columns = ["lastName", "location", "notes", "hireDate", "department", "departmentId", "createdAt", "id"];
    const sorts = fc.uniqueArray(fc.tuple(fc.constantFrom(...columns), fc.constantFrom(1, -1)), {
      minLength: 1,
      maxLength: 3,
      selector: ([name]) => name,
    });
    const property = fc.asyncProperty(sorts, fc.constantFrom("", "&q=a"), async (keys, search) => {
      const compare = (a, b) => {
        for (const [name, direction] of [...keys, ["id", keys[0][1]]]) {
          const [x, y] = [a, b].map((record) => record[name]?.name ?? record[name]);
          if (x !== y) return x === null ? 1 : y === null ? -1 : x < y ? -direction : direction;
        }
      };
      const matching = stored.filter((r) => !search || [r.firstName, r.lastName, r.location].includes("a"));
      const expected = matching.sort(compare).map(({ id }) => id);
      const path = `employees?sort=${keys.map(([name, direction]) => (direction < 0 ? "-" : "") + name)}${search}`;
      expect(await followCursor(`${path}&pageSize=4`)).toEqual(expected);
      expect(await admin.pluck(`${path}&pageSize=7&page=3`, "id")).toEqual(expected.slice(14, 21));
      expect(await admin.pluck(`${path}&pageSize=all`, "id")).toEqual(expected);
    });
    await fc.assert(property, { numRuns: 60 });
  });

  test("pageSize=all streams every row, and a client that leaves frees its connection", async () => {
    await addPersons(...Array(3_500).fill("Ada"));
    const { items, total } = await admin.read("persons?pageSize=all&fields=id");
    expect([items.length, total, items[0]]).toEqual([3_500, 3_500, { id: 1 }]);
    const request = (method) =>
      handle(new Request(`${ORIGIN}/api/persons?pageSize=all`, { method, headers: { authorization: basic(ADMIN) } }));
    await (await request("GET")).body.cancel();
    await request("HEAD");
    await expect.poll(() => runtime().pool.totalCount - runtime().pool.idleCount).toBe(0);
  });
});

describe("sorting", () => {
  test("case and accents do not decide the order, and numbers go by value", async () => {
    await addPersons("Zoe", "adam", "Émile", "Unit 10", "Unit 9");
    expect(await names({ sort: "name" })).toEqual(["adam", "Émile", "Unit 9", "Unit 10", "Zoe"]);
  });

  test("a manager sorts by name, also after a renaming", async () => {
    await admin.createMany("employees", [employee("Zed Z"), employee("Amy A")]);
    await admin.createMany("employees", [employee("Of Zed", { managerId: 1 }), employee("Of Amy", { managerId: 2 })]);
    expect(await admin.pluck("employees?sort=manager", "id")).toEqual([4, 3, 1, 2]);
    await admin.patch("employees/1", { firstName: "Abe" });
    expect(await admin.pluck("employees?sort=manager", "id")).toEqual([3, 4, 1, 2]);
  });
});

describe("searching", () => {
  test.each([
    ["jose", "José"],
    ["JOSE\u0301", "José"],
    ["muller", "Müller"],
    ["lukasz", "Łukasz"],
    ["weiss", "Weiß"],
    ["nguyen", "Nguyễn"],
    ["οδυσσεας", "ΟΔΥΣΣΈΑΣ"],
    ["олена", "Олена"],
    ["山本", "山本太郎"],
    ["a_b", "a_b"],
    ["50%", "50%"],
    ["50％", "50%"],
    ["o'neil", "O’Neil"],
    ["\\", "back\\slash"],
    ["king ada", "Ada King"],
  ])("%s finds %s and nobody else", async (q, expected) => {
    await addPersons(
      "José",
      "Müller",
      "Łukasz",
      "Weiß",
      "Nguyễn",
      "ΟΔΥΣΣΈΑΣ",
      "Олена",
      "山本太郎",
      "a_b",
      "axb",
      "50%",
      "500",
      "O’Neil",
      "back\\slash",
      "Ada King",
      "Ada Byron",
    );
    expect(await names({ q })).toEqual([expected]);
    if (!q.includes(" ")) expect(await names({ "filter[name][contains]": q })).toEqual([expected]);
  });

  test.each(resources.filter(({ isReadOnly }) => !isReadOnly))(
    "the search of $name covers exactly the fields declared as searched",
    async (resource) => {
      const choices = resource.fields
        .filter(({ type }) => type === "choice")
        .map(({ name, options }) => [name, options[0]]);
      const fields = resource.fields.filter(
        (field) =>
          ["text", "longText", "email", "phone"].includes(field.type) && applies(field, Object.fromEntries(choices)),
      );
      const wordFor = (name) => (name.endsWith("Qualifier") ? `q${name[0]}` : `x${name}1`);
      await admin.create(
        resource.name,
        Object.fromEntries([
          ...fields.map(({ name, pattern }) => [name, wordFor(name) + (pattern ? "" : "@example.com")]),
          ...choices,
        ]),
      );
      for (const { name, searched } of fields) {
        expect([name, (await admin.read(`${resource.name}?q=${wordFor(name)}`)).total]).toEqual([
          name,
          searched ? 1 : 0,
        ]);
      }
    },
  );
});

describe("filtering", () => {
  test("a day stands for all the times in it", async () => {
    const [{ createdAt }] = await addPersons("Ada");
    for (const operator of ["eq", "lte", "gte"])
      expect(await names({ [`filter[createdAt][${operator}]`]: createdAt.slice(0, 10) })).toEqual(["Ada"]);
  });

  test.each([
    ["filter[location]=ZURICH", [1]],
    ["filter[location][ne]=zurich", [2, 3]],
    ["filter[location][startsWith]=zü", [1]],
    ["filter[location][endsWith]=LO", [2]],
    ["filter[location][in]=oslo,Zurich", [1, 2]],
    ["filter[location][gt]=oslo", [1]],
    ["filter[location][empty]=true", [3]],
    ["filter[location][empty]=false", [1, 2]],
    ["filter[hireDate][gte]=2020-01-01&filter[hireDate][lt]=2021-06-01", [1]],
    ["filter[hireDate][lte]=2021-06-01&q=bo", [2]],
    ["filter[departmentId]=1", [1]],
    ["filter[department]=sales", [1]],
    ["filter[id][in]=1,3", [1, 3]],
    ["filter[createdAt][gt]=2001-01-01T00:00:00Z", [1, 2, 3]],
    ["filter[updatedAt][lt]=2001-01-01", []],
  ])("%s", async (query, ids) => {
    await admin.create("departments", { name: "Sales" });
    await admin.createMany("employees", [
      employee("Al A", { location: "Zürich", hireDate: "2020-01-01", departmentId: 1 }),
      employee("Bo B", { location: "Oslo", hireDate: "2021-06-01" }),
      employee("Cy C"),
    ]);
    const { items, total } = await admin.read(`employees?${query}`);
    expect([items.map(({ id }) => id), total]).toEqual([ids, ids.length]);
  });
});

test.each([
  ["colour=red", "colour"],
  ["sort=shoeSize", "shoeSize"],
  ["sort=id;DROP", "id;DROP"],
  ["fields=shoeSize", "shoeSize"],
  ["filter[shoeSize]=4", "shoeSize"],
  ["filter[hireDate]=2023-02-30", "2023-02-30"],
  ["filter[hireDate][contains]=2023", "contains"],
  ["filter[managerId]=99999999999", "2147483647"],
  ["filter[createdAt][gt]=2020-01-01T25:00Z", "25:00"],
  ["filter[lastName]=%00", "NUL"],
  ["q=%00", "NUL"],
  ["page=0", "page"],
  ["pageSize=1001", "1,000"],
  ["after=nonsense", "nextCursor"],
  [`after=${Buffer.from('["id","x"]').toString("base64url")}`, "nextCursor"],
])("the query %s is refused with its cause", async (query, cause) => {
  expect(await admin.get(`employees?${query}`)).toMatchObject({
    status: 400,
    body: { detail: expect.stringContaining(cause) },
  });
});
