import { text as asText } from "node:stream/consumers";
import fc from "fast-check";
import ICAL from "ical.js";
import { readSheet } from "read-excel-file/node";
import yauzl from "yauzl";
import { describe, expect, onTestFinished, test } from "vitest";
import { installedFormatters } from "@/lib/formats/base/formatter";
import { standardFormatters } from "@/lib/formats/formatters";
import { employee } from "../support/api-client";
import { handle } from "../support/memory-host";
import { admin, anonymous, ORIGIN, runMuster, sql, userWith } from "../support/muster-in-memory";
import { pdftotext, xmllint } from "../support/programs";
import { ADMIN, basic } from "../support/users";

runMuster();

const typeOf = (extension) => installedFormatters.find((formatter) => formatter.extension === extension).mediaTypes[0];
const BOTH_WAYS = ["json", "ndjson", "xml", "pipe", "csv", "xlsx", "vcf"];
const addPersons = (count) =>
  sql(`INSERT INTO "Person" (name, notes) SELECT 'Person ' || n, md5(n::text) FROM generate_series(1, ${count}) n`);
const openExports = async () =>
  (
    await sql(
      `SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND xact_start IS NOT NULL AND pid <> pg_backend_pid() AND backend_type = 'client backend'`,
    )
  ).map(({ pid }) => pid);
const stream = (path) => handle(new Request(`${ORIGIN}/api/${path}`, { headers: { authorization: basic(ADMIN) } }));

async function sheetXml(bytes) {
  const zip = await yauzl.fromBufferPromise(bytes);
  for await (const entry of zip.eachEntry())
    if (entry.fileName.endsWith("sheet1.xml")) return asText(await zip.openReadStreamPromise(entry));
}

/** Whatever a person could read in the answer. */
async function textIn(extension, bytes) {
  if (extension === "xlsx") return JSON.stringify(await readSheet(bytes));
  return extension === "pdf" ? pdftotext(bytes) : bytes.toString();
}

describe("negotiation", () => {
  test.each(standardFormatters.filter(({ write }) => write.record).map(({ extension }) => extension))(
    "a user and an employee come as %s, by extension and by Accept",
    async (extension) => {
      await admin.create("employees", employee("Ada Byron"));
      for (const path of ["Users/1", "employees/1"]) {
        const [named, accepted] = [
          await admin.get(`${path}.${extension}`, { accept: "image/tiff" }),
          await admin.get(path, { accept: typeOf(extension) }),
        ];
        expect([named.status, named.headers.get("content-type").split(";")[0]]).toEqual([200, typeOf(extension)]);
        expect(accepted.bytes).toEqual(named.bytes);
        expect(accepted.headers.get("vary")).toContain("Accept");
      }
    },
  );

  test("nothing acceptable is a 406 with the types on offer, and nothing is written", async () => {
    const { status, body } = await admin.post("departments", { name: "Sales" }, { accept: "image/png" });
    expect(status).toBe(406);
    expect(body.available).toEqual(expect.arrayContaining(["application/json", "text/pipe", "application/pdf"]));
    expect(body.available).not.toContain("text/vcard");
    expect((await admin.read("departments")).total).toBe(0);
    expect((await admin.get("employees.jpg")).status).toBe(406);
  });

  test("a problem is XML for a client that asked for XML, and JSON for any other", async () => {
    const missing = await admin.get("employees/7.xml");
    expect(missing.headers.get("content-type")).toBe("application/problem+xml");
    expect(missing.body).toContain('<problem xmlns="urn:ietf:rfc:7807">');
    expect(missing.body).toContain("<detail>Employee not found</detail>");
    expect((await anonymous.get("employees", { accept: "text/xml" })).body).toContain("<status>401</status>");
    expect((await admin.get("employees/7.pdf")).body.detail).toBe("Employee not found");
  });

  test("a new formatter answers by Accept and by extension", async () => {
    installedFormatters.push({
      mediaTypes: ["text/x-shout"],
      extension: "shout",
      read: {},
      write: { record: ({ record }) => record.name.toUpperCase() },
    });
    onTestFinished(() => void installedFormatters.pop());
    await admin.create("persons", { name: "Ada" });
    expect((await admin.get("persons/1.shout")).body).toBe("ADA");
    expect((await admin.get("persons/1", { accept: "text/x-shout" })).body).toBe("ADA");
  });

  test.each([
    ["text/pipe; charset=iso-8859-1", Buffer.from("name=Zoë", "latin1")],
    ["application/json; charset=utf-16le", Buffer.from('{"name":"Zoë"}', "utf16le")],
    ["application/xml", Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><p><name>Zoë</name></p>', "latin1")],
  ])("the charset of %s is honoured", async (type, body) => {
    expect((await admin.send("POST", "persons", type, body)).body.name).toBe("Zoë");
  });

  test.each([...BOTH_WAYS, ...(pdftotext ? ["pdf"] : [])])("a hidden field stays hidden as %s", async (extension) => {
    await admin.create("custom-fields", { resource: "employees", name: "grade", type: "text" });
    await admin.create("employees", employee("Ada Byron", { phone: "555 0199", custom: { grade: "Topsecret" } }));
    const limited = await userWith({
      permissions: { "/employees": ["read", "export"] },
      hiddenFields: { employees: ["phone", "custom.grade"] },
    });
    for (const path of [
      `employees/1.${extension}`,
      `employees.${extension}`,
      `employees.${extension}?fields=lastName,phone,custom.grade`,
    ]) {
      expect(await textIn(extension, (await admin.get(path)).bytes)).toMatch(/555 0199[^]*Topsecret/);
      const seen = await textIn(extension, (await limited.get(path)).bytes);
      expect(seen).toContain("Byron");
      expect(seen).not.toMatch(/0199|Topsecret|phone|grade/i);
    }
  });
});

describe("pipe", () => {
  const post = (text) => admin.send("POST", "persons", "text/pipe", text);

  test("keys ignore case and may be aliases, spaces do not count, and a value may hold =", async () => {
    const { status, body } = await post(
      "Name=Ada Byron | Position=Technical Architect|  NOTES = a=b \\| c\\nd | E-mail=ada@example.com\n",
    );
    expect(status).toBe(201);
    expect(body).toMatchObject({
      name: "Ada Byron",
      designation: "Technical Architect",
      notes: "a=b | c\nd",
      emailAddress: "ada@example.com",
    });
    expect((await admin.get("persons/1.pipe?fields=name,notes,phone")).body).toBe(
      "name=Ada Byron | notes=a\\=b \\| c\\nd | phone=\n",
    );
  });

  test.each([
    ["name=Ada | stray", 400, /“stray” is not NAME=VALUE/],
    ["name=Ada | shoe=38", 422, /no field “shoe”/],
    ["name=Ada | Name=Eve", 422, /given twice/],
    ["name=Ada\nname=Eve", 422, /more than one record/],
    ["", 400, /no record/],
  ])("%j is refused", async (text, status, detail) => {
    expect((await post(text)).body).toMatchObject({ status, detail: expect.stringMatching(detail) });
  });
});

describe("XML", () => {
  test("it is shaped like the object", async () => {
    await admin.create("custom-fields", { resource: "employees", name: "shoe", type: "number" });
    await admin.create("departments", { name: "R&D" });
    await admin.create("employees", employee("Ada Byron", { departmentId: 1, custom: { shoe: 38.5 } }));
    expect((await admin.get("employees.xml?fields=department,phone,custom")).body).toBe(
      '<?xml version="1.0" encoding="utf-8"?>\n<Response><items><item><department><id>1</id><name>R&amp;D</name></department><phone nil="true"/>' +
        '<custom><shoe>38.5</shoe></custom></item></items><total>1</total><page>1</page><pageSize>50</pageSize><nextCursor nil="true"/></Response>\n',
    );
  });

  test.each(["xml", "pipe", "csv", "xlsx"])(
    "a role's lists, objects and nulls come back from %s as they were",
    async (extension) => {
      for (const departmentIds of [null, []]) {
        const permissions = [
          { view: "/employees", actions: ["read"] },
          { view: "/persons", actions: ["read", "update"] },
        ];
        const role = await admin.create("roles", {
          name: `Clerk ${departmentIds}`,
          isActive: false,
          permissions,
          departmentIds,
          hiddenFields: { employees: ["phone"] },
        });
        const { bytes } = await admin.get(`roles/${role.id}.${extension}`);
        expect((await admin.send("PUT", `roles/${role.id}`, typeOf(extension), bytes)).body).toEqual(role);
      }
    },
  );

  test.each([
    ['<!DOCTYPE p [<!ENTITY a "Ada">]><p><name>&a;</name></p>', /DOCTYPE/],
    ["<p><name>Ada</p>", /not well-formed/],
    ["<a>".repeat(40), /nested deeper/],
  ])("%s is a 400", async (text, detail) => {
    expect((await admin.send("POST", "persons", "application/xml", text)).body).toMatchObject({
      status: 400,
      detail: expect.stringMatching(detail),
    });
  });

  test.skipIf(!xmllint)("any key of a report makes a well-formed name", async () => {
    const csv = 'Name,1st choice,"<a b>",xml:x,,😀\nAda,1,2,3,4,5';
    const { body } = await admin.send("POST", "persons/import", "text/csv", csv, { accept: "application/xml" });
    expect(xmllint(body, "--xpath", "count(/Response/mapping/*)").trim()).toBe("6");
  });
});

describe("awkward text", () => {
  const pieces = [
    ...",;|=\\\"'<>&:\t\n -+@",
    "\r\n",
    "\r",
    "\\n",
    "]]>",
    "_x0001_",
    "_x0041",
    "\x01",
    "😀",
    "שלום",
    "مرحبا",
    "é",
    "a",
    "007",
    "'=",
    "\u2028",
    "long ".repeat(20),
  ];
  const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 8 }).map((s) => s.slice(0, 150).toWellFormed());
  const people = fc.record({
    firstName: text.map((s) => `=${s}`),
    lastName: text.map((s) => `${s}z`),
    designation: text,
    location: text,
    notes: text,
    birthDate: fc.constantFrom(null, "1815-12-10", "1900-02-28", "1990-03-01", "9999-12-31"),
    custom: fc.record({
      motto: text,
      score: fc.constantFrom(null, 0, -1.5, 1e21, 1234.567),
      remote: fc.constantFrom(null, true, false),
    }),
  });
  const defineFields = () =>
    admin.createMany(
      "custom-fields",
      Object.entries({ motto: "text", score: "number", remote: "boolean" }).map(([name, type]) => ({
        resource: "employees",
        name,
        type,
      })),
    );
  const ownValues = (record) => ({ ...record, id: 0, createdAt: 0, updatedAt: 0 });
  // A card has one kind of line end and no control characters.
  const asOnACard = (record) =>
    JSON.parse(JSON.stringify(record), (_, v) =>
      typeof v === "string" ? v.replace(/\r\n?/g, "\n").replaceAll("\x01", "\ufffd") : v,
    );

  test.each(BOTH_WAYS)("a record that is written as %s and sent back is the same record", async (extension) => {
    await defineFields();
    await fc.assert(
      fc.asyncProperty(people, async (person) => {
        const stored = await admin.create("employees", person);
        const { bytes } = await admin.get(`employees/${stored.id}.${extension}`);
        const { body: copy } = await admin.send("POST", "employees", typeOf(extension), bytes);
        expect(ownValues(copy)).toEqual(ownValues(extension === "vcf" ? asOnACard(stored) : stored));
      }),
      { numRuns: 30 },
    );
  });

  describe("in the hands of other readers", () => {
    async function stored() {
      await defineFields();
      return admin.createMany("employees", fc.sample(people, 60));
    }
    const printable = (value) => !/[\x01]|_x0/.test(value); // eslint-disable-line no-control-regex

    test.skipIf(!xmllint)("xmllint", async () => {
      const records = await stored();
      const { bytes } = await admin.get("employees.xml?pageSize=all");
      expect(xmllint(bytes, "--xpath", "count(/Response/items/item)").trim()).toBe("60");
      for (const { id, lastName } of records.filter(({ lastName }) => printable(lastName)).slice(0, 20)) {
        expect(xmllint(bytes, "--xpath", `string(//item[id=${id}]/lastName)`)).toBe(`${lastName}\n`);
      }
      expect(xmllint(await sheetXml((await admin.get("employees.xlsx")).bytes), "--noout")).toBe("");
    });

    test("read-excel-file", async () => {
      const records = await stored();
      const rows = await readSheet(
        (await admin.get("employees.xlsx?fields=lastName,custom.score,custom.remote")).bytes,
        { trim: false },
      );
      expect(rows).toHaveLength(61);
      for (const { id, lastName, custom } of records.filter(({ lastName }) => printable(lastName))) {
        expect(rows[id].slice(0, 3)).toEqual([lastName, custom.score, custom.remote]);
      }
    });

    test("ical.js", async () => {
      const records = (await stored()).map(asOnACard);
      const { body } = await admin.get("employees.vcf");
      expect(Math.max(...body.split("\r\n").map((line) => Buffer.byteLength(line)))).toBeLessThanOrEqual(75);
      const cards = ICAL.parse(body).map((card) => new ICAL.Component(card));
      // Version 3.0 demands a backslash before a semicolon, and ical.js leaves that one in place.
      const asRead = (text) => text?.replaceAll(";", "\\;") ?? null;
      expect(cards.map((card) => card.getFirstPropertyValue("fn"))).toEqual(
        records.map((r) => asRead(`${r.firstName} ${r.lastName}`)),
      );
      expect(cards.map((card) => card.getFirstPropertyValue("note"))).toEqual(
        records.map(({ notes }) => asRead(notes)),
      );
    });

    test.skipIf(!pdftotext)("pdftotext", async () => {
      await stored();
      expect(pdftotext((await admin.get("employees.pdf")).bytes)).toContain("60 employees");
    });
  });
});

describe("spreadsheets", () => {
  const ada = {
    firstName: "=1+1",
    lastName: "Zoë",
    employeeNumber: "00042",
    phone: "+44 20 7946 0000",
    hireDate: "1990-03-01",
  };
  const fields = `fields=${Object.keys(ada)}`;

  test("CSV has a byte-order mark, no formula, and musterRef last", async () => {
    await admin.create("employees", ada);
    expect((await admin.get(`employees.csv?${fields}`)).body).toMatch(
      /^\ufefffirstName,lastName,employeeNumber,phone,hireDate,musterRef\r\n'=1\+1,Zoë,00042,'\+44 20 7946 0000,1990-03-01,m[\da-f]+\/employees\/1\/1\/\w+\r\n$/,
    );
  });

  test("XLSX has real dates, text for leading zeros, a frozen header and widths", async () => {
    await admin.create("employees", ada);
    const { bytes, headers } = await admin.get(`employees.xlsx?${fields}`);
    expect((await readSheet(bytes))[1]).toEqual([
      "=1+1",
      "Zoë",
      "00042",
      ada.phone,
      new Date("1990-03-01"),
      expect.any(String),
    ]);
    const xml = await sheetXml(bytes);
    expect(xml).toMatch(/<pane ySplit="1"[^>]*state="frozen"[^]*<col min="4" max="4" width="18"/);
    expect(xml).not.toContain("<f>");
    expect(headers.get("content-disposition")).toMatch(/^attachment; filename="employees-[\d-]+\.xlsx"$/);
    expect(await readSheet((await admin.get("persons.xlsx?fields=name")).bytes)).toEqual([["name", "musterRef"]]);
  });
});

describe("exports", () => {
  const FILES = ["ndjson", "csv", "xlsx", "vcf", "pdf"];

  test("25,000 matching rows are all there, unless a page is asked for", async () => {
    await addPersons(25_000);
    expect((await admin.get("persons.csv")).body.split("\r\n")).toHaveLength(25_002);
    expect((await admin.get("persons.ndjson?page=2&pageSize=2&fields=id")).body).toBe('{"id":3}\n{"id":4}\n');
    expect((await admin.get("persons.pdf")).body).toMatchObject({
      status: 413,
      detail: expect.stringContaining("20,000"),
    });
    expect(await openExports()).toEqual([]);
  });

  test.each(FILES)("a list as %s needs the export action, even for one page", async (extension) => {
    await admin.create("persons", { name: "Ada" });
    const viewer = await userWith("Viewer");
    for (const query of ["", "?pageSize=10"])
      expect((await viewer.get(`persons.${extension}${query}`)).status).toBe(403);
    expect((await viewer.get(`persons/1.${extension}`)).status).toBe(200);
  });

  test("a page of an export has only the rows that may be exported", async () => {
    await admin.createMany("departments", [{ name: "A" }, { name: "B" }]);
    await admin.createMany(
      "employees",
      [1, 2].map((departmentId) => employee("Ada Byron", { departmentId })),
    );
    const user = await userWith("Viewer", { permissions: { "/employees": ["read", "export"] }, departmentIds: [2] });
    const { body, headers } = await user.get("employees.ndjson?pageSize=10&fields=id");
    expect([body, headers.get("x-total-count")]).toEqual(['{"id":2}\n', "1"]);
  });

  test.each(FILES.slice(0, 4))(
    "%s: a client that leaves frees its query, and a failure breaks the stream",
    async (extension) => {
      await addPersons(60_000);
      const left = (await stream(`persons.${extension}`)).body.getReader();
      await left.read();
      expect(await openExports()).toHaveLength(1);
      await left.cancel();
      await expect.poll(openExports).toEqual([]);

      const failing = await stream(`persons.${extension}`);
      await sql(`SELECT pg_terminate_backend($1)`, await openExports());
      await expect(failing.arrayBuffer()).rejects.toThrow();
    },
  );

  test("an export is one snapshot", async () => {
    await addPersons(5_000);
    const running = await stream("persons.ndjson?fields=name");
    await sql(`UPDATE "Person" SET name = 'Changed'`);
    expect(await running.text()).not.toContain("Changed");
  });
});

describe.skipIf(!pdftotext)("PDF", () => {
  test("a profile prints Latin, Greek and Cyrillic, and long notes run on to further pages", async () => {
    await admin.create("persons", { name: "Łukasz Ωμέγα Жуков Nguyễn", notes: `${"A line\n".repeat(60)}The end` });
    const text = pdftotext((await admin.get("persons/1.pdf")).bytes);
    expect(text).toContain("Łukasz Ωμέγα Жуков Nguyễn");
    expect(text).toMatch(/Page 1[^]*The end[^]*Page 2/);
  });

  test("every page of a list has the header and its number, and every row is there once", async () => {
    await addPersons(120);
    const pages = pdftotext((await admin.get("persons.pdf")).bytes)
      .split("\f")
      .slice(0, -1);
    expect(pages.length).toBeGreaterThan(1);
    pages.forEach((page, at) => expect(page).toMatch(new RegExp(`Name +Company[^]*Page ${at + 1} of ${pages.length}`)));
    expect(pages.join().match(/Person \d+/g)).toEqual(Array.from({ length: 120 }, (_, n) => `Person ${n + 1}`));
  });
});
