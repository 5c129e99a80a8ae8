// A record as one row of plain values, for the formats that have no nesting.
import { columnsOf, type Column } from "@/lib/resources/model/columns";
import { memberOf } from "@/lib/resources/model/members";
import { birthOf, formatRef, MUSTER_REF } from "@/lib/resources/model/muster-ref";
import type { RecordData, Reference } from "@/lib/resources/model/resource";
import { mapYielding, joinYielding } from "@/lib/yielding";
import type { Cell, Formatter, Output, RecordList, Subject, WriterContext, Writable } from "../base/formatter";
import { labelHeadings } from "./headings";

/** The columns asked for, or else all but the photo's and the additions'. A hidden one is left out either way. */
export function flatColumns({ resource, fields }: Subject): Column[] {
  const visible = columnsOf(resource);
  return fields
    ? fields.filter(({ name }) => visible.some((column) => column.name === name))
    : visible.filter(({ field }) => field?.type !== "photo" && !field?.isAddition);
}

/** A reference is its name, and a structure is JSON. */
export function cellOf(record: RecordData, { name, field }: Column): Cell {
  const value = memberOf(record, name) ?? null;
  if (value === null || typeof value !== "object") return value;
  if (name === field?.name) return JSON.stringify(value);
  const referred = value as Reference | Reference[];
  return Array.isArray(referred) ? referred.map((reference) => reference.name).join(", ") : referred.name;
}

/** A list as a spreadsheet has it, with `musterRef` last. */
function sheetOf(subject: Writable["list"], { mark }: WriterContext): Writable["table"] {
  const columns = flatColumns(subject);
  const { name: resource, plural: title } = subject.resource;
  async function* batches(): AsyncIterable<Cell[][]> {
    for await (const batch of subject.list.batches) {
      yield await mapYielding(batch, (record) => {
        const cells = columns.map((column) => cellOf(record, column));
        cells.push(formatRef({ mark, resource, id: record.id, version: record.version, birth: birthOf(record) }));
        return cells;
      });
    }
  }
  const ref: Column = { name: MUSTER_REF, label: MUSTER_REF, kind: "text" };
  if (subject.headings !== "labels") return { title, columns: [...columns, ref], batches: batches() };
  const { headings, legend } = labelHeadings(subject.resource, columns);
  const labelled = columns.map((column, at) => ({ ...column, name: headings[at] ?? column.name }));
  return { title, columns: [...labelled, { ...ref, name: legend, isHidden: true }], batches: batches() };
}

/** The writers of a format that has one table. */
export function sheetWriters(table: (value: Writable["table"]) => Output): Formatter["write"] {
  const list = (subject: Writable["list"], writerContext: WriterContext): Output =>
    table(sheetOf(subject, writerContext));
  return { table, list, record: asListOfOne(list) };
}

/** For a format in which a record is a list of one. */
export const asListOfOne =
  (writeList: (value: Writable["list"], writerContext: WriterContext) => Output) =>
  ({ record, ...subject }: Writable["record"], writerContext: WriterContext): Output => {
    const list: RecordList = { batches: [[record]], total: 1, page: 1, pageSize: 1, nextCursor: null };
    return writeList({ ...subject, list }, writerContext);
  };

export async function* eachRecord(list: RecordList, write: (record: RecordData) => string): AsyncIterable<string> {
  for await (const batch of list.batches) yield* joinYielding(batch, write);
}
