import type { ReactNode } from "react";
import type { ImportReport } from "@/lib/contracts/import-report";
import { quote } from "@/lib/messages/wording";

const SEPARATORS: Record<string, string> = { ",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars" };

// prettier-ignore
export const ENCODINGS: Record<string, string> = {
  "windows-1252": "Western European", "windows-1250": "Central European", "windows-1251": "Cyrillic", "windows-1253": "Greek",
  "windows-1254": "Turkish", "windows-1255": "Hebrew", "windows-1256": "Arabic", "windows-1257": "Baltic", macintosh: "Old Mac", cp850: "DOS",
  shift_jis: "Japanese", "euc-kr": "Korean", gbk: "Simplified Chinese", big5: "Traditional Chinese",
};

interface Props {
  detected: ImportReport["detected"];
  onChange: (option: string, value: string) => void;
}

/** How the file was read. What is a matter of choice can be changed. */
export function DetectedFile({ detected, onChange }: Props): ReactNode {
  const {
    format,
    encoding = "",
    encodingSample,
    separator,
    sheet,
    sheets = [],
    headerRow,
    dateOrder,
    decimalMark,
  } = detected;
  const isUnicode = encoding === "" || encoding.startsWith("utf");
  const facts = [
    format === "vcard" ? "vCard" : format.toUpperCase(),
    isUnicode && encoding.toUpperCase(),
    separator && `separated by ${SEPARATORS[separator] ?? quote(separator)}`,
    headerRow > 0 && `header in row ${headerRow}`,
  ];
  const choice = (label: string, option: string, value: string, choices: Record<string, string>): ReactNode => (
    <label className="flex items-center gap-1.5 text-muted">
      {label}
      <select
        className="control max-w-52 text-ink"
        value={value}
        onChange={({ target }) => onChange(option, target.value)}
      >
        {Object.entries({ [value]: value, ...choices }).map(([key, text]) => (
          <option key={key} value={key}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
  return (
    <div role="group" aria-label="Detected" className="flex flex-wrap items-center gap-x-5 gap-y-2">
      <p className="text-muted">Read as {facts.filter(Boolean).join(", ")}.</p>
      {sheet &&
        sheets.length > 1 &&
        choice("Sheet", "sheet", sheet, Object.fromEntries(sheets.map((name) => [name, name])))}
      {!isUnicode &&
        choice(encodingSample ? `Letters, as in ${quote(encodingSample)}` : "Letters", "encoding", encoding, ENCODINGS)}
      {dateOrder && choice("Dates", "dateOrder", dateOrder, { dmy: "Day first", mdy: "Month first" })}
      {decimalMark && choice("Numbers", "decimalMark", decimalMark, { point: "Decimal point", comma: "Decimal comma" })}
    </div>
  );
}
