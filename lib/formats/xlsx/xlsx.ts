import type { Formatter } from "../base/formatter";
import { sheetWriters } from "../tables/cells";
import { recordInTable } from "../tables/typed-record";
import { readWorkbook } from "./read-workbook";
import { writeWorkbook } from "./write-workbook";

export const xlsx: Formatter = {
  mediaTypes: ["application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"],
  extension: "xlsx",
  alsoReads: [".xlsm", "application/vnd.ms-excel.sheet.macroenabled.12"],
  // eslint-disable-next-line no-control-regex
  signature: /^PK\x03\x04/,
  isBinary: true,
  isFile: true,
  // A sheet has 2^20 rows, and the header is one of them.
  mostRows: 1_048_575,
  read: {
    table: readWorkbook,
    record: async (input, resource) => recordInTable(await readWorkbook(input, resource), resource),
  },
  write: sheetWriters(writeWorkbook),
};
