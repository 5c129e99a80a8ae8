import fc from "fast-check";
import { X12Parser } from "node-x12";
import { expect, test } from "vitest";
import { readInterchanges } from "@/lib/formats/x12/read-interchanges";
import { decodeX12 } from "@/lib/formats/x12/x12";
import { partnersKey } from "@/lib/server/features/edi/agreements";
import { translate } from "@/lib/server/features/edi/translate";
import { AGREEMENT, interchange, order } from "../support/x12";

async function run(file, map = null) {
  const circumstances = {
    agreements: new Map([[partnersKey(AGREEMENT), { ...AGREEMENT, isActive: true, map }]]),
    findEarlier: async () => undefined,
  };
  const [outcomes, acknowledgments] = [[], []];
  for await (const one of readInterchanges(await decodeX12(Buffer.from(file)))) {
    const translation = await translate(one, circumstances);
    for await (const outcome of translation.outcomes) outcomes.push(outcome);
    for (const { write } of translation.acknowledgments) acknowledgments.push(write({ control: 5, now: new Date() }));
  }
  return { outcomes, acknowledgments };
}

const clean = interchange([order("A1")]);
const MAP = {
  root: "O",
  fields: [
    { from: "N102", where: "N101=ST", to: "To/Name" },
    { from: "N301", where: "N101=ST", to: "To/Street" },
    { from: "N301", where: "N101=SF", to: "Absent" },
    { from: "G6202", format: "date", to: "On" },
    {
      each: "W01",
      to: "Lines/L",
      fields: [
        { from: "LX01", to: "N" },
        { from: "W0105-1", to: "Item" },
        { from: "G6901", to: "Text" },
        { from: "W0502", to: "Of" },
      ],
    },
  ],
};
const MAPPED =
  '<?xml version="1.0" encoding="utf-8"?><O><To><Name>Café &lt;&amp;&gt;</Name><Street>1 High Street</Street></To><On>2024-06-03</On>' +
  "<Lines><L><N>1</N><Item>TEA</Item><Text>Tea</Text><Of>A1</Of></L><L><N>2</N><Item>JAM</Item><Of>A1</Of></L></Lines></O>";

test("any delimiters, line ends, wrapping, padding and encoding give the same XML, for each of several interchanges", () =>
  fc.assert(
    fc.asyncProperty(
      fc.record({
        element: fc.constantFrom("*", "|", "\x1d", "\t", "^"),
        ending: fc.constantFrom("~", "~\n", "~\r\n", "\n", "\r\n", "\r", "\x1c", "'", "~ \n", " \n"),
        width: fc.option(fc.integer({ min: 20, max: 110 })),
        isTrimmed: fc.boolean(),
        encode: fc.constantFrom(
          (text) => text,
          (text) => `\ufeff${text}\x1a`,
          (text) => Buffer.from(text, "latin1"),
          (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
        ),
      }),
      async ({ element, ending, width, isTrimmed, encode }) => {
        const text = (
          isTrimmed ? clean.replace(/ +\*/g, "*").replace("*000000001", "*1").replace("SE*13*0001", "SE*013*1") : clean
        ).repeat(2);
        const spelled = text.replaceAll("*", element).replaceAll("~", ending);
        const wrapped =
          width && !/^\s/.test(ending) ? spelled.replace(new RegExp(`.{${width}}`, "g"), "$&\r\n") : spelled;
        expect((await run(encode(wrapped), MAP)).outcomes.map(({ xml, error }) => xml ?? error)).toEqual([
          MAPPED,
          MAPPED,
        ]);
      },
    ),
    { numRuns: 300 },
  ));

// prettier-ignore
test.each([
  ["P*>~", "P**~", "Delimiters are not unique: “*” is both the element separator and the component separator"],
  ["P*>~", "P*~~", "is both the component separator (ISA16) and the segment terminator"],
  ["P*>~", "P*~", "ISA16 has the wrong width"],
  ["ACME           ", "ACME-AND-PARTNERS", "ISA06 has the wrong width"],
  ["*240531*", "*20240531*", "ISA09 has the wrong width"],
  ["ACME   ", "OTHER  ", "Agreement resolution failed: ISA05 to ISA08 name the sender “OTHER” with qualifier “ZZ”"],
  ["SE*13", "SE*12", "The count in SE01 is “12”, but the number of segments is 13"],
  ["GE*1", "GE*2", "The count in GE01"],
  ["IEA*1", "IEA*2", "The count in IEA01"],
  ["SE*13*0001", "SE*13*0002", "SE02 is “0002”, and ST02 is “0001”"],
  ["GE*1*7", "GE*1*8", "GE02 is “8”, and GS06 is “7”"],
  ["IEA*1*000000001", "IEA*1*2", "The control numbers do not match"],
  ["W05*", "NTE*", "The required segment W05 is missing"],
  [/LX\*2.*/, "", "IEA is missing"],
  ["W01*12", "W01*many", "In segment 8 of the order, W0101, the quantity, is “many”"],
  ["W01*12", "W01*-5", "W0101, the quantity, is “-5”, which is less than zero"],
  ["W76*15", "W76*2", "In segment 12 of the order, W7601, the total quantity, is “2”, but the lines add up to 15."],
  ["W01*12", "W01*97", "but the lines add up to 100."],
  ["W01*12", "W01*.25", "but the lines add up to 3.25."],
  ["W76*15", "W76*all", "W7601, the total quantity, is “all”, which is no number"],
  ["LX*2", "W05*N*B", "W05 is there twice"],
  ["W01*3*EA", "G69*3*EA", "W01 is missing after an LX"],
  ["GS*OW", "GS*", "GS01 is missing"],
  ["ST*940", "ST*850", "is “850”, not a 940"],
  [/.*/, "Name,Email", "This is not X12"],
])("%s as %s is suspended", async (from, to, message) => {
  expect((await run(clean.replace(from, to))).outcomes).toMatchObject([{ status: "suspended", error: expect.stringContaining(message) }]);
});

test.each([
  ["W05*N*A", "W01*12*CA", "W01*3*EA", "W76*015.00*999*LB*7*CF"],
  ["W05*N*A", "W01*0.1*KG", "W01*.2*KG", "W76*.3"],
  ["W05*N*A", "W01*1.5*KG", "W01*2*EA", "W76*17"],
  ["W05*R*A", "W01*0*CA", "W76*0"],
  ["W05*N*A", "W01*12*CA", "W76**500*LB"],
  ["W05*F*A", "W76*15"],
])("the total is in order in %s %s %s %s", async (...segments) => {
  expect((await run(interchange([segments]))).outcomes).toMatchObject([{ status: "delivered" }]);
});

test("one bad order holds up no other, and node-x12 reads the 997 that says so", async () => {
  const { outcomes, acknowledgments } = await run(
    interchange([order("A1"), ["W05*N*B", "W01**EA"], order("A3")], { wantsTa1: true }),
  );
  expect(outcomes.map(({ status }) => status)).toEqual(["delivered", "suspended", "delivered"]);
  expect(acknowledgments[0]).toMatch(/^ISA\*.{101}~TA1\*000000001\*240531\*0900\*A\*000~IEA\*0\*000000005~$/);
  const { header, functionalGroups } = new X12Parser(true).parse(acknowledgments[1]);
  expect([header.valueOf(6).trim(), header.valueOf(8).trim()]).toEqual(["WAREHOUSE", "ACME"]);
  expect(
    functionalGroups[0].transactions[0].segments.map(({ tag, elements }) =>
      [tag, ...elements.map(({ value }) => value)].join("*"),
    ),
  ).toEqual(
    "AK1*OW*7 AK2*940*0001 AK5*A AK2*940*0002 AK3*W01*3**8 AK4*1**1 AK5*R*5 AK2*940*0003 AK5*A AK9*P*3*3*2".split(" "),
  );
});

test("stray segments, a repeated set and a careless join hold up no good order", async () => {
  const three = interchange(["A", "B", "C"].map(order));
  const statuses = async (file) => (await run(file)).outcomes.map(({ status }) => status[0]).join("");
  expect(await statuses(three.replace("ST*940*0002~", ""))).toBe("dsd");
  expect(await statuses(three.replace("ST*940*0002~", "NTE*X*late~$&"))).toBe("dsdd");
  expect(await statuses(three.replaceAll("*0002~", "*0001~").replace("W05*N*B", "W05*N*A"))).toBe("dsd");
  expect([await statuses(clean.replaceAll("~", "\n").trim().repeat(2)), await statuses(`${clean}~`)]).toEqual([
    "dd",
    "d",
  ]);
  const names = (await run(three)).outcomes.map(({ outFile }) => outFile);
  expect(names).toEqual(names.toSorted());
});

test("whatever is done to a file, each part of it is delivered or suspended with a reason", () => {
  const mutation = fc.tuple(
    fc.nat(900),
    fc.oneof(fc.nat(3), fc.nat(200)),
    fc.constantFrom("", "*", "~", ">", "\n", "\0", "ISA*", "IEA~", "ST*940~", "GS~", "SE~", "😀", "9"),
  );
  return fc.assert(
    fc.asyncProperty(fc.array(mutation, { minLength: 1, maxLength: 5 }), async (mutations) => {
      const text = mutations.reduce(
        (file, [at, cut, put]) => file.slice(0, at) + put + file.slice(at + cut),
        clean.repeat(2),
      );
      const { outcomes } = await run(text);
      expect(outcomes.length).toBeGreaterThan(0);
      for (const { xml, error, ...rest } of outcomes)
        expect([!xml !== !error, JSON.stringify([xml, error, rest])]).toEqual([
          true,
          expect.not.stringMatching(/\\ud[89a-f]|\\u0000/),
        ]);
    }),
    { numRuns: 2_000 },
  );
});
