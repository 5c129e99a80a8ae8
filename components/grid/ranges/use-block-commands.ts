import { toast } from "sonner";
import { findSought, isSought } from "@/components/form/candidates";
import { api } from "@/lib/client/api";
import { formatCells, parseCells } from "@/lib/client/clipboard-table";
import { entryOf, referenceIn, textOf, type Entry } from "@/lib/client/field-values";
import { useLocale } from "@/lib/client/locale";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { withDefaultSort } from "@/lib/resources/lists/grid-query";
import { formatListQuery } from "@/lib/resources/lists/list-query";
import type { Column } from "@/lib/resources/model/columns";
import { displayKey, isReference, type Field } from "@/lib/resources/model/field";
import { memberOf } from "@/lib/resources/model/members";
import { nounsOf, type RecordData, type RecordPage } from "@/lib/resources/model/resource";
import { resourceNamed } from "@/lib/resources/registry";
import { limits } from "@/lib/resources/values/limits";
import { canEditInGrid, cellKey } from "../saving/cells";
import { linkReferences, readPasted, type BlockInput, type PastedCell } from "../saving/read-cells";
import { useGrid } from "../state/grid-context";
import type { Block } from "../state/use-range";

export interface BlockCommands {
  copy: (block: Block) => string;
  /** Without a block, the rows are new ones. */
  paste: (text: string, block?: Block) => void;
  fillDown: (block: Block) => void;
  clear: (block: Block) => void;
}

/** The records behind the copied names, by "ROW COLUMN". They tell namesakes apart. */
type Links = Partial<Record<string, { target: string; id: number }>>;

/** What this tab copied last. Not every browser's clipboard carries more than the text, so that is what it is known by. */
let lastCopy: { text: string; links: Links } | undefined;

const linksOf = (text: string): Links | undefined =>
  lastCopy?.text.replaceAll("\r", "") === text.replaceAll("\r", "") ? lastCopy.links : undefined;

export function useBlockCommands(): BlockCommands {
  const { resource, abilities, rows, cells, range, query, nextCursor, typeAhead } = useGrid();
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

  async function setAll(
    records: RecordData[],
    columns: Column[],
    entryFor: (field: Field) => Entry | undefined,
  ): Promise<void> {
    const entries = new Map<Field, Entry>();
    for (const { field } of columns) {
      const entry = canEditInGrid(abilities, field) ? entryFor(field) : undefined;
      if (!field || entry === undefined) continue;
      // The cell to fill from may have been typed a moment ago.
      entries.set(
        field,
        isReference(field) && isSought(entry) ? await findSought(resourceNamed(field.target), entry) : entry,
      );
    }
    cells.saveBlock(
      records.map((record) => ({
        record,
        cells: [...entries].flatMap(([field, entry]) =>
          memberOf(record, displayKey(field)) === undefined ? [] : { field, entry },
        ),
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

  async function paste(pasted: string, block?: Block): Promise<void> {
    const [source, links] = [parseCells(pasted), linksOf(pasted)];
    const width = source.reduce((widest, { length }) => Math.max(widest, length), 0);
    if (source.length > limits.bulkRows) throw new Error(t("grid.ranges.tooManyRows", { limit: limits.bulkRows }));
    // As in a spreadsheet, a range that is a multiple of what was copied is filled with it.
    const span = (copied: number, selected = 0): number =>
      selected % copied === 0 ? Math.max(selected, copied) : copied;
    const start = block?.columns[0] ? range.shown.indexOf(block.columns[0]) : 0;
    const columns = range.shown.slice(start, start + span(width, block?.columns.length));
    const height = span(source.length, block?.ids.length);
    if (width === 0 || block?.columns.length === 0) return;
    if (source.some((row) => row.slice(columns.length).some(Boolean))) {
      throw new Error(t("grid.ranges.tooManyColumns", { pasted: width, available: columns.length }));
    }
    const records = block?.ids[0] === undefined ? [] : await recordsFrom(block.ids, height);
    if (records.length < height && !abilities.actions.includes("create")) {
      throw new Error(t("grid.ranges.pastTheEnd", nounsOf(resource)));
    }
    const inputs: BlockInput<PastedCell>[] = [];
    for (let row = 0; row < height; row++) {
      const input: BlockInput<PastedCell> = { record: records[row], cells: [] };
      for (const [at, column] of columns.entries()) {
        const [{ field }, { record }, text] = [column, input, source[row % source.length]?.[at % width]];
        if (!field || text === undefined || (!record && text === "")) continue;
        const copied = links?.[`${row % source.length} ${at % width}`];
        const copiedId = isReference(field) && copied?.target === field.target ? copied.id : undefined;
        const isAsShown = record && text === cellText(record, column);
        // The one already linked is meant, even if not alone in having that name.
        if (isAsShown && isReference(field) && !copiedId && !isSought(shownEntry(record, field))) continue;
        if (
          record
            ? canEditInGrid(abilities, field)
            : abilities.fields.create.includes(field.name) && field.type !== "structure"
        ) {
          input.cells.push({ field, text, copiedId });
        } else if (!isAsShown) toast.warning(t("grid.cell.readOnly", { label: field.label }), { id: field.name });
      }
      inputs.push(input);
    }
    const read = readPasted(inputs, locale, links !== undefined);
    await linkReferences(resource, read);
    cells.saveBlock(read);
  }

  /** The keys that follow wait, so that they are done after this and not before. */
  function run(command: Promise<void>, failure: string): void {
    typeAhead.holdUntil(command);
    command.catch((error: unknown) => toast.error(`${failure} ${messageOf(error)}`));
  }

  return {
    copy({ ids: own, columns }) {
      const [records, links]: [RecordData[], Links] = [recordsOf(own), {}];
      records.forEach((record, row) =>
        columns.forEach(({ field }, at) => {
          const id = field && referenceIn(shownEntry(record, field), field)?.id;
          if (id && id > 0 && isReference(field)) links[`${row} ${at}`] = { target: field.target, id };
        }),
      );
      const text = formatCells(records.map((record) => columns.map((column) => cellText(record, column))));
      lastCopy = { text, links };
      return text;
    },
    paste: (text, block) => run(paste(text, block), t("grid.ranges.notPasted")),
    fillDown({ ids: own, columns }) {
      const [first = 0] = own;
      const [source, ...targets] = recordsOf(own.length > 1 ? own : [ids[ids.indexOf(first) - 1] ?? 0, first]);
      if (!source) return;
      const entryFor = (field: Field): Entry | undefined =>
        memberOf(source, displayKey(field)) === undefined ? undefined : shownEntry(source, field);
      run(setAll(targets, columns, entryFor), t("grid.ranges.notFilled"));
    },
    clear: (block) =>
      run(
        setAll(recordsOf(block.ids), block.columns, () => null),
        t("grid.ranges.notEmptied"),
      ),
  };
}
