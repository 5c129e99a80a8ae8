import { t } from "@/lib/messages/translate";
import type { Column } from "@/lib/resources/model/columns";
import type { RecordData } from "@/lib/resources/model/resource";
import { unitIn, withUnit } from "@/lib/resources/model/units";
import { cellOf } from "../tables/cells";

// With the month as a word, nobody has to know which of two numbers is the day.
const DAY = new Intl.DateTimeFormat("en-GB", { timeZone: "UTC", day: "numeric", month: "short", year: "numeric" });

export const printedDay = (date: Date | string): string => DAY.format(new Date(date));

export function printedText(record: RecordData, column: Column): string {
  const cell = cellOf(record, column);
  if (cell === null) return "";
  if (typeof cell === "boolean") return cell ? t("common.yes") : t("common.no");
  if (column.kind === "number") return withUnit(String(cell), unitIn(record, column.field));
  return column.kind === "date" || column.kind === "instant" ? printedDay(String(cell)) : String(cell);
}
