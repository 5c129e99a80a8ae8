import type { ReactNode } from "react";
import type { ImportReport } from "@/lib/contracts/import-report";
import { t, withTexts } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";

const SEPARATORS: Record<string, string> = { ",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars" };

export const ENCODINGS: Record<string, string> = withTexts(
  {},
  {
    "windows-1252": "import-page.encodings.westernEuropean",
    "windows-1250": "import-page.encodings.centralEuropean",
    "windows-1251": "import-page.encodings.cyrillic",
    "windows-1253": "import-page.encodings.greek",
    "windows-1254": "import-page.encodings.turkish",
    "windows-1255": "import-page.encodings.hebrew",
    "windows-1256": "import-page.encodings.arabic",
    "windows-1257": "import-page.encodings.baltic",
    macintosh: "import-page.encodings.oldMac",
    cp850: "import-page.encodings.dos",
    shift_jis: "import-page.encodings.japanese",
    "euc-kr": "import-page.encodings.korean",
    gbk: "import-page.encodings.simplifiedChinese",
    big5: "import-page.encodings.traditionalChinese",
  },
);

export const DATE_ORDER_NAMES: Record<string, string> = withTexts(
  {},
  { dmy: "import-profiles.choices.dmy", mdy: "import-profiles.choices.mdy", ymd: "import-profiles.choices.ymd" },
);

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
    separator &&
      t("import-page.detected.separator", { name: SEPARATORS[separator] ?? "other", character: quote(separator) }),
    headerRow > 0 && t("import-page.detected.headerRow", { row: headerRow }),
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
    <div
      role="group"
      aria-label={t("import-page.detected.title")}
      className="flex flex-wrap items-center gap-x-5 gap-y-2"
    >
      <p className="text-muted">{t("import-page.detected.readAs", { facts: facts.filter(Boolean).join(", ") })}</p>
      {sheet &&
        sheets.length > 1 &&
        choice(t("import-page.detected.sheet"), "sheet", sheet, Object.fromEntries(sheets.map((name) => [name, name])))}
      {!isUnicode &&
        choice(
          encodingSample
            ? t("import-page.detected.lettersAsIn", { sample: quote(encodingSample) })
            : t("import-page.detected.letters"),
          "encoding",
          encoding,
          ENCODINGS,
        )}
      {dateOrder && choice(t("import-page.detected.dates"), "dateOrder", dateOrder, DATE_ORDER_NAMES)}
      {decimalMark &&
        choice(t("import-page.detected.numbers"), "decimalMark", decimalMark, {
          point: t("import-profiles.choices.point"),
          comma: t("import-profiles.choices.comma"),
        })}
    </div>
  );
}
