import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { quote, someOf } from "@/lib/messages/wording";
import { fieldCalled } from "@/lib/resources/headers/fit";
import { meaningOf, saysFormer } from "@/lib/resources/headers/meaning";
import { importFields, otherNameFields } from "@/lib/resources/headers/name-fields";
import { refuseParameter } from "@/lib/resources/lists/parameters";
import { simplify } from "@/lib/resources/model/field-names";
import type { Resource } from "@/lib/resources/model/resource";
import type { TableRow } from "../base/formatter";

interface Named {
  name: string;
}

const ROWS_SAMPLED = 20;
const MOST_SHEETS = 50;
/** A sheet that names this share of the best one's fields could be meant as well. */
const CLOSE = 2 / 3;

export function namedSheet<Sheet extends Named>(sheets: Sheet[], wanted: string): Sheet {
  const sheet =
    sheets.find(({ name }) => name.trim().toLowerCase() === wanted.trim().toLowerCase()) ?? sheets[Number(wanted) - 1];
  const names = someOf(sheets.map(({ name }) => quote(name)));
  return (
    sheet ?? refuseParameter("sheet", message("formats.xlsx.noSuchSheet", { sheet: quote(wanted), sheets: names }))
  );
}

/** The most fields that one of the first rows names, and whether that row has a name among them and rows below it. */
async function fitOf(rows: AsyncIterable<TableRow>, resource: Resource): Promise<{ fit: number; isList: boolean }> {
  const fields = importFields(resource);
  const names = [...resource.title, ...otherNameFields(resource).map(({ name }) => name)];
  let [best, count] = [{ fit: -1, hasName: false, at: 0 }, 0];
  for await (const { cells } of rows) {
    const named = new Set(
      cells.slice(0, 100).flatMap((cell = "") => fieldCalled({ fields }, cell.slice(0, 100))?.name ?? []),
    );
    count++;
    if (named.size > best.fit) best = { fit: named.size, hasName: names.some((name) => named.has(name)), at: count };
    if (count > ROWS_SAMPLED) break;
  }
  return { fit: best.fit, isList: best.hasName && count > best.at };
}

/** `Current staff` is, while `Staff on leave` and `London staff` say that there are others. */
function isCalledStaff(name: string): boolean {
  const terms = meaningOf(name).terms.filter((term) => !["list", "all", "information"].includes(term));
  return terms.length > 0 && terms.every((term) => ["employee", "current", "active"].includes(term));
}

/** Those for which it holds, unless that is none. */
function preferring<Item>(items: Item[], holds: (item: Item) => boolean): Item[] {
  return items.some(holds) ? items.filter(holds) : items;
}

/** The one that has the list. Where several could, and their names do not settle it, the user is asked. */
export async function chooseSheet<Sheet extends Named>(
  sheets: Sheet[],
  rowsOf: (sheet: Sheet) => AsyncIterable<TableRow>,
  resource: Resource,
): Promise<Sheet | undefined> {
  if (sheets.length < 2) return sheets[0];
  const all: { sheet: Sheet; name: string; fit: number; isList: boolean }[] = [];
  for (const sheet of sheets.slice(0, MOST_SHEETS))
    all.push({ sheet, name: sheet.name, ...(await fitOf(rowsOf(sheet), resource)) });
  const lists = all.filter(({ isList }) => isList);
  if (lists.length === 0) return all.sort((a, b) => b.fit - a.fit)[0]?.sheet;

  const present = preferring(lists, ({ name }) => !saysFormer(name));
  const best = Math.max(...present.map(({ fit }) => fit));
  const [only, ...others] = preferring(
    present.filter(({ fit }) => fit >= best * CLOSE),
    ({ name }) => simplify(name) === simplify(resource.plural) || (resource.title.length > 1 && isCalledStaff(name)),
  );
  if (!only || others.length === 0) return only?.sheet;
  const names = someOf([only, ...others].map(({ name }) => quote(name)));
  throw new Problem(422, message("formats.xlsx.whichSheet", { sheets: names }), {
    question: "sheet",
    choices: lists.map(({ name }) => ({ value: name })),
  });
}
