import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { text as asText } from "node:stream/consumers";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readersOf } from "@/lib/formats/choose-reader";
import { csv } from "@/lib/formats/csv";
import { json } from "@/lib/formats/json/json";
import { chooseWriter } from "@/lib/formats/negotiate";
import { Problem } from "@/lib/messages/problem";
import { departments } from "@/lib/resources/declared/departments";
import { employees } from "@/lib/resources/declared/employees";
import { persons } from "@/lib/resources/declared/persons";
import { installFeatures } from "@/lib/server/host/install-features";
import { sample } from "../support/scratch";

installFeatures();

/** Bytes in chunks of any size, so that some cut through a character. */
async function* chunked(content, size = 1_000) {
  const bytes = Buffer.from(content);
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

async function cellsOf(content, size?, formatter = csv) {
  const rows = [];
  const table = await formatter.read.table({ bytes: chunked(content, size) }, persons);
  for await (const { cells } of table.rows) rows.push(cells);
  return table.header ? [table.header, ...rows] : rows;
}

const chunkSizes = fc.integer({ min: 1, max: 40 });

describe("CSV", () => {
  test("any cells are read back, under any separator, line end and chunking", async () => {
    const cell = fc.string({ unit: fc.constantFrom("a", " ", ",", ";", "\t", '"', "\n", "\r\n", "é", "😀", "ש", "=") });
    const rows = fc.array(fc.tuple(cell, cell, cell), { maxLength: 8 });
    await fc.assert(
      fc.asyncProperty(
        rows,
        fc.constantFrom(",", ";", "\t", "|"),
        fc.constantFrom("\n", "\r\n", "\r"),
        chunkSizes,
        async (body, separator, end, size) => {
          const table = [["one", "two", "three"], ...body];
          const quoted = (text) => (/[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
          expect(await cellsOf(table.map((row) => row.map(quoted).join(separator)).join(end), size)).toEqual(table);
        },
      ),
      { numRuns: 500 },
    );
  });

  const spectrum = sample("csv-spectrum");
  test.skipIf(!spectrum)("the csv-spectrum files give their known answers", async () => {
    for (const name of readdirSync(join(spectrum, "csvs"))) {
      const [header, ...rows] = await cellsOf(readFileSync(join(spectrum, "csvs", name)));
      const records = rows.map((row) => Object.fromEntries(header.map((key, at) => [key, row[at]])));
      expect(records, name).toEqual(
        JSON.parse(readFileSync(join(spectrum, "json", name.replace(".csv", ".json")), "utf8")),
      );
    }
  });
});

describe("JSON", () => {
  test("any document is read back, and brackets inside text are no nesting", async () => {
    await fc.assert(
      fc.asyncProperty(fc.jsonValue({ maxDepth: 5, stringUnit: "grapheme" }), chunkSizes, async (value, size) => {
        const written = json.write.document({ value, text: '\\"['.repeat(40) });
        expect(await json.read.document({ bytes: chunked(written, size) })).toEqual(JSON.parse(written));
      }),
    );
  });

  test("a list is the same however it is cut into batches", async () => {
    await fc.assert(
      fc.asyncProperty(fc.array(fc.array(fc.record({ name: fc.string() }))), async (batches) => {
        const written = await asText(Readable.from(json.write.list({ list: { batches, total: 7 } })));
        expect(JSON.parse(written)).toEqual({ items: batches.flat(), total: 7 });
      }),
    );
  });
});

describe("negotiation", () => {
  const chosen = (accept, resource = employees) => chooseWriter("record", { accept }, resource).mediaType.split(";")[0];

  test.each([
    [null, "application/json"],
    ["", "application/json"],
    ["*/*", "application/json"],
    ["application/*", "application/json"],
    ["application/json; charset=UTF-8", "application/json"],
    ["text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8", "application/json"],
    ["text/html;q=0, application/xml", "application/xml"],
    ["TEXT/XML", "text/xml"],
    ["image/jpeg, image/png;q=0.8", "image/jpeg"],
    ["image/jpeg;q=0.5, image/png;q=0.8", "image/png"],
    ["image/*, image/jpeg;q=0", "image/png"],
    ["*/*, application/json;q=0", "application/xml"],
    ["text/*;q=0.9, text/pipe", "text/pipe"],
    ["*/*;q=0.1, text/csv;header=present", "text/csv"],
    ["text/vcard;version=4.0, text/pipe;q=0.1", "text/pipe"],
    ["text/csv;charset=utf-16, application/pdf;q=0.1", "application/pdf"],
  ])("Accept: %s gives %s", (accept, mediaType) => expect(chosen(accept)).toBe(mediaType));

  test("a type that the value cannot take falls through to the next", () => {
    expect(chosen("image/png, text/vcard, application/xml;q=0.1", departments)).toBe("application/xml");
  });

  test.each(["image/tiff", "application/json;q=0"])("Accept: %s is a 406, unless the extension decides", (accept) => {
    expect(() => chosen(accept)).toThrow(expect.objectContaining({ status: 406 }));
    expect(chooseWriter("record", { accept, extension: "JSON" }).mediaType).toContain("json");
  });
});

describe("every reader of tables", () => {
  const syntax = fc.string({
    unit: fc.constantFrom(
      ..."{}[]<>/\\\"':;,|=& \n\r",
      "name",
      "<a>",
      "</a>",
      "BEGIN:VCARD\n",
      "END:VCARD\n",
      "FN:",
      "PK\x03\x04",
    ),
  });
  test.each(readersOf("table", persons).map((formatter) => [formatter.extension, formatter]))(
    "%s either reads any bytes or refuses them with a reason",
    async (_, formatter) => {
      await fc.assert(
        fc.asyncProperty(fc.oneof(fc.uint8Array(), syntax), chunkSizes, (bytes, size) =>
          cellsOf(bytes, size, formatter).then(
            () => true,
            (error) => error instanceof Problem,
          ),
        ),
        { numRuns: 400 },
      );
    },
  );

  test.each([
    ["json", '{"items":[{"name":"Zoë [\\"}"},{"name":"李","phone":"1"}]}'],
    ["ndjson", '{"name":"Zoë [\\"}"}\r\n\r\n{"name":"李","phone":"1"}'],
    ["xml", '<people><p name="Zoë [&quot;}"/><p><name>李</name><phone><![CDATA[1]]></phone></p></people>'],
    ["pipe", 'name = Zoë ["}\rname=李|phone=1\r'],
    ["vcf", 'BEGIN:VCARD\r\r\nFN:Zoë ["\r\r\n }\r\r\nEND:VCARD\nBEGIN:VCARD\nFN:李\nTEL:1\nEND:VCARD'],
  ])("%s gives the same rows however the bytes arrive", async (extension, text) => {
    const formatter = readersOf("table", persons).find((one) => one.extension === extension);
    for (let size = 1; size < 20; size++) {
      expect(await cellsOf(text, size, formatter)).toEqual([["name", "phone"], ['Zoë ["}'], ["李", "1"]]);
    }
  });
});
