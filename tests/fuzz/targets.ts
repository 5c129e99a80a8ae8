// Each reader with samples of what it reads, taken as far as a request takes it without the database.
import { createRequire } from "node:module";
import { SAMPLE_ORDER } from "@/lib/contracts/edi-defaults";
import { definedField, withFields } from "@/lib/resources/declared/custom-fields";
import { employees } from "@/lib/resources/declared/employees";
import { roles } from "@/lib/resources/declared/roles";
import { fieldCalled } from "@/lib/resources/headers/fit";
import { readMention } from "@/lib/resources/headers/mentions";
import { splitName } from "@/lib/resources/headers/personal-names";
import { parseListQuery } from "@/lib/resources/lists/list-query";
import { readCell } from "@/lib/resources/schemas/read-cell";
import { checkValue, parseRecord } from "@/lib/resources/schemas/schema";
import { readDate } from "@/lib/resources/values/dates";
import { limits } from "@/lib/resources/values/limits";
import { ianaZone } from "@/lib/resources/values/time-zones";
import { operatorAccess } from "@/lib/server/core/access/access";
import { readMultistatus } from "@/lib/server/features/calendar/dav";
import { occurrencesOf } from "@/lib/server/features/calendar/occurrences-of";
import { describe, seriesOf } from "@/lib/server/features/calendar/store-events";
import { partnersKey } from "@/lib/server/features/edi/agreements";
import { previewMap } from "@/lib/server/features/edi/messages";
import { translate } from "@/lib/server/features/edi/translate";
import { ImportRow, layoutOf } from "@/lib/server/features/imports/rows/import-row";
import { fileNotes } from "@/lib/server/features/imports/sheet/file-notes";
import { planFields } from "@/lib/server/features/imports/sheet/keep-columns";
import { readSheet } from "@/lib/server/features/imports/sheet/read-sheet";
import { surveySheet } from "@/lib/server/features/imports/sheet/survey-sheet";
import { readUpload } from "@/lib/server/features/imports/sheet/upload";
import { analyseUploadedLog } from "@/lib/server/features/logs/analyse-log";
import { parseLogFilter } from "@/lib/server/features/logs/log-filter";
import { installFeatures } from "@/lib/server/host/install-features";
import { forEachYielding } from "@/lib/yielding";
import { chooseReader } from "../../lib/formats/choose-reader";
import { validResource } from "../../lib/formats/fhir/validate";
import { writeComponent } from "../../lib/formats/ical/component";
import { changeSeries, removeOccurrence } from "../../lib/formats/ical/edit-series";
import { writeSeries } from "../../lib/formats/ical/read-calendar-file";
import { chooseWriter } from "../../lib/formats/negotiate";
import { readFile } from "../../lib/formats/read-file";
import { readOrder, sizeFault } from "../../lib/formats/x12/order";
import { readInterchanges } from "../../lib/formats/x12/read-interchanges";
import { summariseOrder } from "../../lib/formats/x12/summarise-order";
import { decodeX12 } from "../../lib/formats/x12/x12";
import { readBody } from "../../lib/server/http/body";
import { zipOf } from "../support/workbook";
import { AGREEMENT } from "../support/x12";

installFeatures();

const custom = ["number", "choice", "boolean"].map((type) => definedField({ name: type, type, options: ["S", "M"] }));
const staff = withFields(employees, custom);
const font = createRequire(import.meta.url).resolve("@expo-google-fonts/inter/400Regular/Inter_400Regular.ttf");
const writerContext = { mark: "m1", fonts: { regular: font, bold: font, extra: [] }, photoOf: async () => undefined };

async function* once(content) {
  yield Buffer.from(content);
}

async function drain(output) {
  if (typeof output === "string" || output instanceof Promise) await output;
  else for await (const piece of output) void piece;
}

const write = (kind, extension, value, resource?) =>
  drain(chooseWriter(kind, { extension }, resource).write(value, writerContext));

const body = (kind, type, content, resource?, limit = limits.recordBytes) =>
  readBody(
    kind,
    new Request("http://muster.test", { method: "POST", body: content, headers: { "content-type": type } }),
    limit,
    resource,
  );

async function importFile(fileName, content) {
  const upload = await readUpload(await readFile({ fileName }, { bytes: once(content) }, staff));
  const sheet = await readSheet(staff, upload, {});
  await planFields(staff, sheet, { keepColumns: true });
  const survey = await surveySheet(sheet, upload, {});
  fileNotes(staff, upload, sheet, survey, {});
  const layout = layoutOf(staff, sheet.columns, survey.notation);
  for await (const rows of sheet.parts()) await forEachYielding(rows, (row) => new ImportRow(row, layout).faults);
}

/** A format that is read both as a file and as one record. */
const tabular = (extension, type, samples, encode = (text) => text) => ({
  [`${extension} file`]: { samples, run: async (text) => importFile(`a.${extension}`, await encode(text)) },
  [`${extension} record`]: {
    samples,
    largest: limits.recordBytes,
    run: async (text) => parseRecord(staff, await body("record", type, await encode(text), staff)),
  },
});

/** A workbook as one text, with a line for each part: its name, a tab and its XML. */
export const WORKBOOK = `_rels/.rels\t<Relationships><Relationship Id="r" Type="x/officeDocument" Target="workbook.xml"/></Relationships>
_rels/workbook.xml.rels\t<Relationships><Relationship Id="a" Type="x/worksheet" Target="a.xml"/><Relationship Id="s" Type="x/sharedStrings" Target="s.xml"/><Relationship Id="f" Type="x/styles" Target="f.xml"/></Relationships>
workbook.xml\t<workbook><sheets><sheet name="A" id="a"/></sheets></workbook>
s.xml\t<sst><si><t>Last name</t></si><si><r><t>Ada </t></r><r><t>Byron</t></r></si></sst>
f.xml\t<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts><cellXfs><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>
a.xml\t<worksheet><sheetData><row r="1"><c t="s"><v>0</v></c><c r="B1" t="inlineStr"><is><t>Hire date</t></is></c><c t="str"><v>Phone</v></c></row><row><c t="s"><v>1</v></c><c s="0"><v>43000</v></c><c s="1"><f>A1</f><v>7</v></c></row></sheetData><mergeCells><mergeCell ref="A2:A3"/></mergeCells></worksheet>`;

export const packed = (text) =>
  zipOf(
    Object.fromEntries(
      text
        .split(/\n(?=[\w/.]{1,30}\t<)/, 20)
        .map((part) => [/^[\w/]{0,20}[\w.]{1,20}/.exec(part)?.[0] ?? "x", part.slice(part.indexOf("\t") + 1)]),
    ),
  );

const YEAR = { from: Date.UTC(2030, 0), to: Date.UTC(2031, 0) };

async function calendar(text) {
  const { series } = await chooseReader("calendars", { contentType: "text/calendar" })({ bytes: once(text) });
  for (const one of [...series.values()].slice(0, 100)) {
    const { ics, fault } = await describe({ path: "", etag: null, ics: writeSeries(one) });
    if (fault) continue;
    const { items } = await occurrencesOf(seriesOf(ics, ianaZone("Asia/Tokyo")), YEAR);
    for (const extension of ["json", "xml", "ics"]) await write("occurrences", extension, { items, warnings: [] });
    const [edited, { recurrenceId, start } = {}] = [seriesOf(ics), items.at(-1)];
    if (!recurrenceId) continue;
    await changeSeries(edited, { start: start.replace(/00\.000Z/, "30Z"), attendees: [] }, recurrenceId, true);
    await removeOccurrence(seriesOf(ics), recurrenceId);
    await describe({ path: "", etag: null, ics: writeComponent(edited.calendar) });
  }
}

async function x12(text) {
  const agreements = new Map([[partnersKey(AGREEMENT), { ...AGREEMENT, isActive: true, map: null }]]);
  for await (const interchange of readInterchanges(await decodeX12(Buffer.from(text)))) {
    const { outcomes, acknowledgments } = await translate(interchange, {
      agreements,
      findEarlier: async () => undefined,
    });
    await drain(outcomes);
    await forEachYielding(acknowledgments, ({ write }) => write({ control: 1, now: new Date(0) }));
    const [{ gs, sets: [set] = [] } = {}] = interchange.groups;
    if (set && !sizeFault(set.segments)) await summariseOrder(await readOrder(interchange.header, gs, set.segments));
  }
}

const fhir = (type, resourceType, limit?) => async (text) => {
  const resource = validResource(await body("fhir", type, text, undefined, limit), resourceType);
  if (!limit) await write("fhir", "xml", resource);
};

async function writers(text) {
  const fields = { firstName: text.slice(0, limits.shortText), lastName: "B", notes: text.slice(-limits.longText) };
  const record = { ...parseRecord(staff, fields), id: 1, version: 1, createdAt: "2030-01-01", updatedAt: "2030-01-01" };
  const list = { batches: [[record, record]], total: 2, page: 1, pageSize: 2, nextCursor: null };
  await write("record", "pdf", { resource: staff, record }, staff);
  const { fields: columns } = parseListQuery(new URLSearchParams("fields=firstName,notes"), staff);
  for (const extension of ["pdf", "xlsx", "vcf", "csv", "pipe", "xml"])
    await write("list", extension, { resource: staff, list, fields: columns }, staff);
}

const SPELLING = { dateOrder: "dmy", decimalMark: "comma", epoch: 1900 };
const RECORD = '{"firstName":"Ada","lastName":"Byron","hireDate":"2020-04-03","custom":{"number":1.5,"choice":"S"}}';
const PRACTITIONER = String.raw`{"resourceType":"Practitioner","text":{"status":"generated","div":"<div xmlns=\"http://www.w3.org/1999/xhtml\"><b id=\"a\">A</b></div>"},"extension":[{"url":"a:b","valueOid":"urn:oid:1.2"},{"url":"a:b","valueCode":"a b"}],"name":[{"given":["Ada","A"],"family":"Byron"}],"birthDate":"1990-03-01","photo":[{"data":"QUJD"}]}`;
const PRACTITIONER_XML =
  '<Practitioner xmlns="http://hl7.org/fhir"><text><status value="generated"/><div xmlns="http://www.w3.org/1999/xhtml"><b id="a">A</b></div></text><extension url="a:b"><valueInteger value="1"/></extension><name><family value="Byron"/><given id="g" value="Ada"/></name></Practitioner>';

// prettier-ignore
const CALENDAR = ["BEGIN:VCALENDAR", "X-WR-CALNAME:Team", "BEGIN:VTIMEZONE", "TZID:Own", "BEGIN:STANDARD", "DTSTART:16011028T030000", "RRULE:FREQ=YEARLY;BYDAY=-1SU;BYMONTH=10", "RDATE:20200101T000000",
  "TZOFFSETFROM:+0200", "TZOFFSETTO:+0100", "END:STANDARD", "END:VTIMEZONE", "BEGIN:VEVENT", "UID:a", "DTSTART;TZID=Own:20300101T090000", "DURATION:PT1H", "RRULE:FREQ=WEEKLY;INTERVAL=2;BYDAY=MO,TU;COUNT=9",
  "EXDATE;TZID=Europe/Berlin:20300114T090000,20300128T090000", "RDATE:20300601T080000Z/PT2H", "SUMMARY:Tea\\, too", "ATTENDEE;CN=\"A\":mailto:a@b.c", "END:VEVENT", "BEGIN:VEVENT", "UID:a",
  "RECURRENCE-ID;RANGE=THISANDFUTURE:20300115T080000Z", "DTSTART;TZID=\"(UTC+01:00) Berlin, Rome\":20300116T090000", "END:VEVENT", "END:VCALENDAR", ""].join("\r\n");

const MAP = { root: "O", fields: [{ from: "N102", where: "N101=ST", to: "To/Name" }, { each: "W01", to: "L/Line", fields: [{ from: "W0502", to: "Of" }] }] }; // prettier-ignore

/** `largest` is the most that a request can hand to the reader, where that is less than a file. */
export const TARGETS = {
  ...tabular("csv", "text/csv", [
    "First name,Last name,Hire date\nAda,Byron,2020-04-03\n",
    'Name,Hire date,Email,number\r\n"Byron, Ada",3.4.20,a@b.c,"1,5"\r\n',
    'sep=;\nVorname;Name;Notes\nZoë;Ng;="007"\n',
  ]),
  "legacy csv": {
    samples: ["Name;Ort\nZoë Müller;Köln\n"],
    run: (text) => importFile("a.csv", Buffer.from(text, "latin1")),
  },
  ...tabular("pipe", "text/pipe", [
    "firstName=Ada | hireDate=2020-04-03",
    "name=Ada Byron | notes=a\\|b\\\nc | hireDate=3 April 2020\n",
  ]),
  ...tabular("json", "application/json", [
    RECORD,
    `{"total":2,"items":[${RECORD},{"name":"A B","department":{"id":1,"name":"C"},"tags":[1,[2]]}]}`,
  ]),
  ...tabular("ndjson", "application/x-ndjson", [`${RECORD}\n`]),
  ...tabular("xml", "application/xml", [
    '<?xml version="1.0"?><r><firstName>Ada</firstName><phone nil="true"/><custom><number>1</number></custom></r>',
    "<r><item id='1'><name>A B</name><notes><![CDATA[x]]>&#13;</notes></item><item><name>C D</name></item></r>",
  ]),
  ...tabular("vcf", "text/vcard", [
    'BEGIN:VCARD\r\nVERSION:3.0\r\nN:Byron;Ada;;;\r\nFN:Ada\r\n  Byron\r\nitem1.TEL;TYPE="HOME":1\r\nORG:A;B\r\nBDAY:19900301\r\nNOTE;QUOTED-PRINTABLE;CHARSET=UTF-8:=C3=A9=\r\nx\r\nPHOTO:QUJD\r\nEND:VCARD\r\n',
  ]),
  ...tabular("xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", [WORKBOOK], packed),
  structures: {
    samples: [
      '{"name":"R","permissions":[{"view":"/employees","actions":["read","update"]}],"hiddenFields":{"employees":["phone","notes"]}}',
    ],
    largest: limits.recordBytes,
    run: async (text) => parseRecord(roles, await body("record", "application/json", text, roles)),
  },
  "bulk body": {
    samples: [`{"create":[${RECORD},{}],"delete":[1,2]}`],
    run: (text) => body("document", "application/json", text, undefined, limits.bulkBytes),
  },
  "fhir json": {
    samples: [PRACTITIONER],
    largest: limits.recordBytes,
    run: fhir("application/fhir+json", "Practitioner"),
  },
  "fhir xml": {
    samples: [PRACTITIONER_XML],
    largest: limits.recordBytes,
    run: fhir("application/fhir+xml", "Practitioner"),
  },
  "fhir bundle": {
    samples: [
      `<Bundle xmlns="http://hl7.org/fhir"><type value="batch"/><link><relation value="a"/><url value="b"/></link><entry><resource>${PRACTITIONER_XML}</resource></entry></Bundle>`,
    ],
    run: fhir("application/fhir+xml", "Bundle", limits.bulkBytes),
  },
  calendar: { samples: [CALENDAR], run: calendar },
  "stored event": {
    samples: [CALENDAR],
    largest: limits.recordBytes,
    run: (text) => occurrencesOf(seriesOf(text), YEAR),
  },
  caldav: {
    samples: [
      '<d:multistatus xmlns:d="DAV:"><d:response><d:href>/a.ics</d:href><d:propstat><d:prop><d:getetag>"1"</d:getetag></d:prop><d:status>HTTP/1.1 200 OK</d:status></d:propstat></d:response><d:sync-token>t</d:sync-token></d:multistatus>',
    ],
    // The fault is the calendar server's, and not the caller's.
    refusal: 502,
    run: (text) => readMultistatus({ url: new URL("https://dav.test"), status: 207, text }),
  },
  x12: { samples: [SAMPLE_ORDER], run: x12 },
  "edi preview": {
    samples: [JSON.stringify({ map: MAP, sample: SAMPLE_ORDER.replaceAll("\n", "") })],
    largest: limits.recordBytes,
    run: async (text) => previewMap(operatorAccess(), await body("document", "application/json", text)),
  },
  log: {
    samples: [
      "#Date: 2030-01-01 00:00:00\r\n#Fields: date time cs-uri-stem cs-username c-ip sc-status time-taken\r\n2030-01-01 09:00:00 /a/7.pdf ada ::1 200 15\r\n2030-01-02 10:00:00 /b - ::1 401 1500\r\n",
    ],
    run: (text) => analyseUploadedLog(operatorAccess(), once(text), parseLogFilter(new URLSearchParams())),
  },
  "list query": {
    samples: [
      "q=ada b&filter[hireDate][gte]=2020-01-01&filter[id][in]=1,2&filter[custom.number]=1.5&filter[createdAt][lt]=2020-01-01T00:00Z&sort=-lastName,id&fields=custom,phone&page=2",
    ],
    largest: 65_536,
    run: (text) => parseListQuery(new URLSearchParams(text), staff),
  },
  values: {
    samples: [
      "3rd of April, 2020 00:00",
      "03.04.20",
      "1.234,5e3",
      "Ada van der Byron Jr.",
      "Byron, Ada",
      "ada.b@example.com",
    ],
    largest: limits.recordBytes,
    async run(text) {
      readDate(text, "mdy");
      splitName(text);
      readMention(text);
      fieldCalled(staff, text);
      await forEachYielding(staff.fields, (field) => checkValue(field, text));
      await forEachYielding(staff.fields, (field) => readCell(field, text, SPELLING));
    },
  },
  "pdf list": {
    samples: ["Ada Byron\nZoë Ng\n"],
    largest: limits.longText,
    isSlow: true,
    run(text) {
      const list = { batches: [text.split("\n").map((notes) => ({ notes }))] };
      const { fields } = parseListQuery(new URLSearchParams("fields=notes"), staff);
      return write("list", "pdf", { resource: staff, list, fields }, staff);
    },
  },
  writers: { samples: ["Ada-Zoë <b> a@b.c\n=1, אב"], largest: limits.longText, isSlow: true, run: writers },
};
