// Inputs that once stalled the process or filled its heap, and the largest honest ones. `refusal` is a part of the message
// that each must get, and one without it must be taken. Those that are `isLong` are too slow for every test run.
import { SAMPLE_ORDER } from "@/lib/contracts/edi-defaults";
import { ics } from "../support/calendars";
import { interchange, order } from "../support/x12";
import { WORKBOOK } from "./targets";

export const times = (count, write, separator = "") =>
  Array.from({ length: count }, (_, n) => write(n)).join(separator);
const range = (from, to) => times(to - from + 1, (n) => from + n, ",");
export const MARKS = "a" + "\u0301\u0316".repeat(80_000);
export const event = (rule, ...more) => ["UID:a", "DTSTART:20300101T090000Z", `RRULE:${rule}`, ...more];
const since1000 = (rule) => () => ics(["UID:a", "DTSTART:10000101T090000Z", `RRULE:${rule};COUNT=999999`]);
const minute = (n) => new Date(Date.UTC(2030, 0, 1, 9, n)).toISOString().replace(/[-:]|\.000/g, "");
const sheetWith = (rows, strings = "") =>
  WORKBOOK.replace("</sheetData>", `${rows}$&`).replace("</sst>", `${strings}$&`);
const card = (line) => `BEGIN:VCARD\nFN:A B\n${line}\nEND:VCARD\n`;
const WEEK = "MO,TU,WE,TH,FR,SA,SU";
const withZone = (observances, ...more) =>
  ics(["UID:a", "DTSTART;TZID=Z:20300101T090000", ...more]).replace(
    "END:VCALENDAR",
    `BEGIN:VTIMEZONE\nTZID:Z\n${observances}END:VTIMEZONE\n$&`,
  );
const narrative = (content) =>
  JSON.stringify({
    resourceType: "Practitioner",
    text: { status: "generated", div: `<div xmlns="http://www.w3.org/1999/xhtml">${content}</div>` },
  });

export const widePreview = (field) => ({
  sample: SAMPLE_ORDER.replace("W76*15~", `${"W01*1*CA~".repeat(50_000)}$&`),
  map: { root: "O", fields: [{ each: "W01", to: "Line", fields: Array.from({ length: 199 }, (_, n) => field(n)) }] },
});

// prettier-ignore
export const KNOWN = {
  "marks in a name": { target: "json record", text: () => JSON.stringify({ firstName: MARKS }), refusal: "200 combining marks" },
  "marks in a key": { target: "pipe record", text: () => `${MARKS}=x`, refusal: "There is no field" },
  "marks in a structure": { target: "structures", text: () => JSON.stringify({ hiddenFields: { employees: [MARKS] } }), refusal: "not valid" },
  "marks in many rows": { target: "csv file", text: () => `Name,Notes,Hire date\n${`A B,${MARKS.slice(0, 9_999)},${MARKS.slice(0, 9_999)}\n`.repeat(200)}` },
  "signs in an address": { target: "csv file", text: () => `Name,Email\nA B,<${"@".repeat(500_000)}` },
  "a thousand long headers": { target: "csv file", text: () => `Name,${times(999, (n) => `${"dateofhire".repeat(4)} `.repeat(4) + n, ",")}\nA B` },
  "a list of faults": { target: "structures", text: () => JSON.stringify({ permissions: Array(15_000).fill({}) }), refusal: "10,000 values" },
  "a key 999 times in each row": { target: "pipe file", text: () => `${times(999, () => "name=x", "|")}\n`.repeat(100) },
  "many keys in a record": { target: "pipe record", text: () => times(100_000, (n) => `k${n}=`, "|"), refusal: "1,000 columns" },
  "a long key over many members": { target: "ndjson file", text: () => `{"${"k".repeat(900_000)}":{${times(900, (n) => `"a${n}":1`, ",")}}}` },
  "empty objects": { target: "bulk body", text: () => `{"create":[${"{},".repeat(16e6)}{}]}`, refusal: "2,000,000 values" },
  "empty lists": { target: "bulk body", text: () => `[${"[],".repeat(16e6)}[]]`, refusal: "2,000,000 values", isLong: true },
  "objects with keys of their own": { target: "bulk body", text: () => `[${times(3e6, (n) => `{"a${n}":0}`, ",")}]`, refusal: "2,000,000 values", isLong: true },
  "nested objects with keys of their own": { target: "bulk body", text: () => `[${times(1e5, (n) => `${times(30, (m) => `{"a${n}_${m}":`)}0${"}".repeat(30)}`, ",")}]`, refusal: "limit", isLong: true },
  "objects with numbers for keys": { target: "bulk body", text: () => `[${`${'{"33":'.repeat(30)}0${"}".repeat(30)},`.repeat(2e5)}0]`, refusal: "2,000,000 values", isLong: true },
  "one wide object": { target: "bulk body", text: () => `{${times(1e5, (n) => `"a${n}":0`, ",")}}`, refusal: "1,000 members" },
  "one long value": { target: "bulk body", text: () => `["${"a".repeat(49e6)}"]`, refusal: "16 MB" },
  "10,000 wide rows": { target: "bulk body", text: () => `{"create":[${times(1e4, (n) => `{"notes":"${"é".repeat(1_400)}",${times(120, (m) => `"field${m}":"${n}"`, ",")}}`, ",")}]}`, isLong: true },
  "empty lists in a file": { target: "json file", text: () => `[${"[],".repeat(8e6)}[]]`, refusal: "2,000,000 values", isLong: true },
  "blank lines in a file": { target: "json file", text: () => `{"a":{}${"\n".repeat(300_000)}}`, refusal: "no records" },
  "short lists in short lists": { target: "xml file", text: () => `<r>${`<a>${`<b>${"<c/>".repeat(999)}</b>`.repeat(999)}</a>`.repeat(5)}</r>`, refusal: "500,000 values" },
  "200,000 records in XML": { target: "xml file", text: () => `<r>${"<item>\n <firstName>A</firstName><lastName>B</lastName><phone>1</phone></item>".repeat(2e5)}</r>`, isLong: true },
  "many wide lists": { target: "json file", text: () => `{${times(240, (list) => `"l${list}":[${times(20, (item) => `{${times(100, (key) => `"k${list}_${item}_${key}":1`, ",")}}`, ",")}]`, ",")}}`, refusal: "1,000 columns", isLong: true },
  "quoted line ends in each cell": { target: "csv file", text: () => `Name\n${times(900, (n) => `"""${'""a\n'.repeat(250)}${n}"`, ",")}\n` },
  "many attributes": { target: "xml file", text: () => `<r ${times(2e5, (n) => `a${n}=""`, " ")}/>`, refusal: "1,000 attributes" },
  "empty elements": { target: "fhir bundle", text: () => `<Bundle xmlns="http://hl7.org/fhir">${"<link/>".repeat(7e6)}</Bundle>`, refusal: "2,000,000 values", isLong: true },
  "elements with names of their own": { target: "fhir bundle", text: () => `<Bundle xmlns="http://hl7.org/fhir">${times(1e5, (n) => `<link>${times(25, (m) => `<a${n}_${m}/>`)}</link>`)}</Bundle>`, refusal: "2,000,000 values", isLong: true },
  "blank base64": { target: "fhir json", text: () => `{"resourceType":"Practitioner","photo":[{"data":"A${" ".repeat(500_000)}!"}]}`, refusal: "base64" },
  "a deep narrative": { target: "fhir json", text: () => narrative("<b>".repeat(200_000)), refusal: "100 levels" },
  "ragged rows": { target: "csv file", text: () => `Name,Phone\n${"\n".repeat(20_000)}A B,1\n` },
  "a long text in each cell": { target: "xlsx file", text: () => sheetWith(`<row>${'<c t="s"><v>2</v></c>'.repeat(900)}</row>`, `<si><t>${"a".repeat(900_000)}</t></si>`), refusal: "Row 3 is longer" },
  "millions of shared texts": { target: "xlsx file", text: () => sheetWith("", "<si><t>ab</t></si>".repeat(5e6)), isLong: true },
  "many merged cells": { target: "xlsx file", text: () => WORKBOOK.replace("</mergeCells>", `${times(6e5, (n) => `<mergeCell ref="A${n}:A${n + 1}"/>`)}$&`), refusal: "500,000 cells", isLong: true },
  "a long name on a card": { target: "vcf file", text: () => card(`N:${"a;".repeat(10e6)}`), refusal: "1 MB" },
  "a photo on a card": { target: "vcf file", text: () => card(`PHOTO:${`${"A".repeat(74)}\n `.repeat(100_000)}A`) },
  "300 rules": { target: "stored event", text: () => ics(event("FREQ=HOURLY", ...Array(299).fill("RRULE:FREQ=HOURLY"))), refusal: "20 rules" },
  "20 rules": { target: "stored event", text: () => ics(event("FREQ=HOURLY", ...Array(19).fill("RRULE:FREQ=HOURLY"))), refusal: "too often" },
  "long notes every hour": { target: "stored event", text: () => ics(event("FREQ=HOURLY", `DESCRIPTION:${"a".repeat(98_000)}`)), refusal: "10 MB" },
  "every hour in a zone": { target: "stored event", text: () => ics(["UID:a", "DTSTART;TZID=Europe/Berlin:20300101T090000", "RRULE:FREQ=HOURLY"]) },
  "a thousand years of Chinese months": { target: "stored event", text: since1000("FREQ=MONTHLY;RSCALE=CHINESE;BYMONTHDAY=1"), refusal: "too often" },
  "a position that never comes": { target: "stored event", text: since1000("FREQ=WEEKLY;BYDAY=MO;BYSETPOS=2"), refusal: "too often" },
  "a day that never comes": { target: "stored event", text: since1000(`FREQ=YEARLY;BYYEARDAY=${range(1, 366)};BYMONTH=2;BYMONTHDAY=30`), refusal: "too often" },
  "every second of a year": { target: "stored event", text: () => ics(event(`FREQ=YEARLY;BYDAY=MO,TU;BYHOUR=${range(0, 23)};BYMINUTE=${range(0, 59)};BYSECOND=${range(0, 59)}`)), refusal: "too often" },
  "many changes from one occurrence on": { target: "stored event", text: () => ics(event("FREQ=HOURLY"), ...Array.from({ length: 10_000 }, (_, n) => ["UID:a", `RECURRENCE-ID;RANGE=THISANDFUTURE:${minute(n + 6e5)}`])) },
  "a zone of 200 rules over many years": { target: "stored event", text: () => withZone(times(200, (n) => `BEGIN:STANDARD\nDTSTART:16010101T000000\nRRULE:FREQ=YEARLY;BYDAY=${WEEK};BYSETPOS=1${n < 10 ? "" : `;UNTIL=${1700 + n}0101`}\nEND:STANDARD\n`), `RDATE:${times(300, (n) => `${2100 + n}0101`, ",")}`), isLong: true },
  "a zone of many changes": { target: "stored event", text: () => withZone("BEGIN:STANDARD\nDTSTART:16010101T000000\nEND:STANDARD\n".repeat(5_000)), refusal: "2,000 changes" },
  "short lines": { target: "stored event", text: () => ics(event("FREQ=DAILY", "A\n".repeat(400_000))), refusal: "50,000 lines" },
  "a large zone for each event": { target: "calendar", text: () => ics(...Array.from({ length: 1_000 }, (_, n) => [`UID:${n}`, "DTSTART;TZID=Z:20300101T090000"])).replace("END:VCALENDAR", `BEGIN:VTIMEZONE\nTZID:Z\nX:${"a".repeat(900_000)}\nEND:VTIMEZONE\n$&`), refusal: "250 MB" },
  "100,000 events": { target: "calendar", text: () => `BEGIN:VCALENDAR\n${times(1e5, (n) => `BEGIN:VEVENT\nUID:${n}\nDTSTART;TZID=Europe/Berlin:20300101T090000\nSUMMARY:Meeting number ${n} €\n${"X-SOMETHING:of some length\n".repeat(14)}END:VEVENT\n`)}END:VCALENDAR\n`, isLong: true },
  "a file of short lines": { target: "calendar", text: () => ics(["A\n".repeat(5e6)]), isLong: true },
  "an answer of empty elements": { target: "caldav", text: () => `<multistatus>${"<a/>".repeat(12e6)}</multistatus>`, refusal: "1,200,000 values", isLong: true },
  "199 fields for 50,000 lines": { target: "edi preview", text: () => JSON.stringify(widePreview((n) => ({ from: "W0502", to: `Field${n}` }))), refusal: "20 MB" },
  "199 empty fields for 50,000 lines": { target: "edi preview", text: () => JSON.stringify(widePreview((n) => ({ from: "N102", where: "N101=ST", to: `Field${n}` }))), refusal: "3,000,000 steps", isLong: true },
  "an order of 50,000 lines": { target: "x12", text: () => interchange([["W05*N*1", ...times(5e4, (n) => `LX*${n}~W01*12*CA**VN*TEA~G69*Tea`, "~").split("~")]]), isLong: true },
  "an order of 3,900,000 segments": { target: "x12", text: () => SAMPLE_ORDER.replace("W76*15~", `${"W01*1*CA~".repeat(39e5)}$&`), isLong: true },
  "99,000 orders": { target: "x12", text: () => interchange(Array.from({ length: 99_000 }, (_, n) => [...order(n), ...order(n).slice(5), ...order(n).slice(5)])), isLong: true },
  "many times for many paths": { target: "log", text: () => `#Fields: cs-uri-stem time-taken\n${times(2_000, (ms) => times(3_900, (path) => `p${path} ${ms * 10}\n`))}`, isLong: true },
  "2,000 notes with words of their own": { target: "pdf list", text: () => times(2_000, (n) => times(60, (word) => `note${n}x${word}`, " "), "\n"), isLong: true },
  "the last day there is": { target: "log", text: () => "#Fields: date time\n+275760-09-12 00:00:00\n-271821-04-21 00:00:00\n" },
};
