import { toast } from "sonner";
import { api } from "@/lib/client/api";
import { formatCells, parseCells } from "@/lib/client/clipboard-table";
import { entryOf, textOf, type Entry } from "@/lib/client/field-values";
import { useLocale } from "@/lib/client/locale";
import type { Column } from "@/lib/resources/columns";
import { displayKey, isReference, type Field } from "@/lib/resources/field";
import { withDefaultSort } from "@/lib/resources/grid-query";
import { limits } from "@/lib/resources/limits";
import { formatListQuery } from "@/lib/resources/list-query";
import { memberOf } from "@/lib/resources/members";
import { messageOf } from "@/lib/resources/problem";
import type { RecordData, RecordPage } from "@/lib/resources/resource";
import { formatCount } from "@/lib/resources/wording";
import { canEditInGrid } from "./can-edit";
import { useGrid } from "./grid-context";
import { pastedReader } from "./pasted-entries";
import { cellKey } from "./cell-key";
import type { BlockInput } from "./save-block";
import type { Block } from "./use-range";

export interface BlockCommands {
  copy: (block: Block) => string;
  /** Without a block, the rows are new ones. */
  paste: (text: string, block?: Block) => void;
  fillDown: (block: Block) => void;
  clear: (block: Block) => void;
}

export function useBlockCommands(): BlockCommands {
  const { resource, abilities, rows, cells, range, query, nextCursor } = useGrid();
  const locale = useLocale();
  const ids = rows.gridRows.map(({ id }) => id);
  const recordsOf = (some: readonly number[]): RecordData[] => some.flatMap((id) => rows.records.get(id) ?? []);
  const shownEntry = (record: RecordData, field: Field): Entry => {
    const edit = cells.edits.get(cellKey(record.id, field));
    return edit ? edit.entry : entryOf(record, field);
  };

  /** Dates as ISO, which every spreadsheet reads alike. */
  function cellText(record: RecordData, { name, field }: Column): string {
    if (!field) return name === "createdAt" ? record.createdAt : record.updatedAt;
    const entry = shownEntry(record, field);
    return typeof entry === "string" ? entry : (textOf(entry, field, locale) ?? "");
  }

  function setAll(records: RecordData[], columns: Column[], entryFor: (field: Field) => Entry | undefined): void {
    const fields = columns.flatMap(({ field }) =>
      canEditInGrid(abilities, field) && entryFor(field) !== undefined ? field : [],
    );
    const seen = (record: RecordData): Field[] =>
      fields.filter((field) => memberOf(record, displayKey(field)) !== undefined);
    cells.saveBlock(
      records.map((record) => ({
        record,
        cells: seen(record).map((field) => ({ field, entry: entryFor(field) ?? null })),
      })),
    );
  }

  /** A block's rows and those after it, also those on later pages. There are fewer where the list ends. */
  async function recordsFrom(own: readonly number[], count: number): Promise<RecordData[]> {
    const records = recordsOf([...own, ...ids.slice(ids.indexOf(own.at(-1) ?? 0) + 1)]).slice(0, count);
    for (let after = nextCursor; after && records.length < count;) {
      const pageSize = Math.min(count - records.length, limits.pageSize);
      const search = formatListQuery({ ...withDefaultSort(query, resource), page: 1, pageSize, after });
      const { data } = await api<RecordPage>("GET", `${resource.name}?${search.toString()}`);
      records.push(...data.items);
      after = data.nextCursor;
    }
    return records;
  }

  async function paste(text: string, block?: Block): Promise<void> {
    const source = parseCells(text);
    const width = source.reduce((widest, { length }) => Math.max(widest, length), 0);
    if (source.length > limits.bulkRows)
      throw new Error(`At most ${formatCount(limits.bulkRows)} rows can be pasted. Import them as a file.`);
    // As in a spreadsheet, a range that is a multiple of what was copied is filled with it.
    const span = (copied: number, selected = 0): number =>
      selected % copied === 0 ? Math.max(selected, copied) : copied;
    const start = block?.columns[0] ? range.shown.indexOf(block.columns[0]) : 0;
    const columns = range.shown.slice(start, start + span(width, block?.columns.length));
    const height = span(source.length, block?.ids.length);
    if (width === 0 || block?.columns.length === 0) return;
    if (source.some((row) => row.slice(columns.length).some(Boolean))) {
      throw new Error(`There are ${width} columns to paste, and only ${columns.length} from here on.`);
    }
    const records = block?.ids[0] === undefined ? [] : await recordsFrom(block.ids, height);
    if (records.length < height && !abilities.actions.includes("create")) {
      throw new Error(`The rows go past the end of the list, and you may not add ${resource.plural.toLowerCase()}.`);
    }
    const read = pastedReader(
      locale,
      source.flatMap((row) => row.filter((_, at) => columns[at]?.kind === "date")),
    );
    const inputs: BlockInput[] = [];
    for (let row = 0; row < height; row++) {
      const input: BlockInput = { record: records[row], cells: [] };
      for (const [at, column] of columns.entries()) {
        const [{ field }, { record }, pasted] = [column, input, source[row % source.length]?.[at % width]];
        if (
          !field ||
          pasted === undefined ||
          (record ? isReference(field) && pasted === cellText(record, column) : pasted === "")
        )
          continue;
        if (
          record
            ? canEditInGrid(abilities, field)
            : abilities.fields.create.includes(field.name) && field.type !== "structure"
        ) {
          input.cells.push({ field, ...(await read(field, pasted)) });
        } else if (!record || pasted !== cellText(record, column))
          toast.warning(`${field.label} cannot be changed here.`, { id: field.name });
      }
      inputs.push(input);
    }
    cells.saveBlock(inputs);
  }

  return {
    copy: (block) =>
      formatCells(recordsOf(block.ids).map((record) => block.columns.map((column) => cellText(record, column)))),
    paste: (text, block) =>
      void paste(text, block).catch((error: unknown) => toast.error(`Nothing was pasted. ${messageOf(error)}`)),
    fillDown({ ids: own, columns }) {
      const [first = 0] = own;
      const [source, ...targets] = recordsOf(own.length > 1 ? own : [ids[ids.indexOf(first) - 1] ?? 0, first]);
      if (source)
        setAll(targets, columns, (field) =>
          memberOf(source, displayKey(field)) === undefined ? undefined : shownEntry(source, field),
        );
    },
    clear: (block) => setAll(recordsOf(block.ids), block.columns, () => null),
  };
}
