import { toast } from "sonner";
import { referenceIn, valueOf } from "@/lib/client/field-values";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { memberOf } from "@/lib/resources/model/members";
import type { RecordData, Resource } from "@/lib/resources/model/resource";
import { checkValue } from "@/lib/resources/schemas/schema";
import { cellKey, type CellEdit, type Looks } from "./cells";
import type { BlockInput } from "./read-cells";
import { sendBlock, type BlockRow } from "./send-block";
import type { UndoStack } from "./use-undo-stack";

/** The parts of `useCellEdits` that a block needs. */
interface EditState {
  resource: Resource;
  edits: ReadonlyMap<string, CellEdit>;
  history: UndoStack;
  ownVersions: Map<string, number>;
  showAll: (looks: Looks, previous?: Looks) => void;
  learn: (...records: RecordData[]) => void;
  readAgain: () => Promise<void>;
}

type Row = BlockRow & { input: BlockInput };

/** Leaves out the cells that stay as they are. */
function validate({ edits }: EditState, input: BlockInput): Row {
  const { record, cells } = input;
  const row: Row = { input, values: new Map(), faults: new Map() };
  for (const { field, entry, fault } of cells) {
    const id = referenceIn(entry, field)?.id ?? 0;
    // A new row of this block has no id yet.
    const checked = fault ? { error: fault } : id < 0 ? { value: id } : checkValue(field, valueOf(entry, field));
    const isNews = (value: unknown): boolean =>
      !record || value !== memberOf(record, field.name) || edits.has(cellKey(record.id, field));
    if ("error" in checked) row.faults.set(field, checked.error);
    else if (isNews(checked.value)) row.values.set(field, checked.value);
  }
  return row;
}

function looksOf(
  rows: readonly Row[],
  ofValid: { status: "saving" } | { status: "refused"; reason: string } | undefined,
): Looks {
  const looks = new Map<string, CellEdit | undefined>();
  for (const { input, saved, values, faults } of rows) {
    const record = saved ?? input.record;
    if (!record) continue;
    for (const { field, entry, fault } of input.cells) {
      const reason = faults.get(field);
      const look = reason ? ({ status: "invalid", reason } as const) : values.has(field) ? ofValid : undefined;
      looks.set(cellKey(record.id, field), look && { record, field, entry, fault, ...look });
    }
  }
  return looks;
}

function announce(
  { resource, history }: EditState,
  rows: readonly Row[],
  changeSetId: number | undefined,
  failure: string | undefined,
): void {
  const fresh = rows.filter(({ input }) => !input.record && input.cells.length > 0);
  const lost = fresh.filter(({ saved }) => !saved);
  const changed = rows.reduce(
    (count, { input, saved, values }) => count + (input.record && saved ? values.size : 0),
    0,
  );
  const done = [
    changed > 0 && t("grid.saving.changed", { count: changed }),
    fresh.length > lost.length && t("grid.saving.added", { counted: resource.counted(fresh.length - lost.length) }),
  ];
  if (changeSetId) history.offer(done.filter(Boolean).join(" "), changeSetId);
  const [warning, ...others] = rows.flatMap(({ input }) => input.cells.flatMap((cell) => cell.warning ?? []));
  if (warning)
    toast.warning(others.length > 0 ? t("grid.saving.moreLikeIt", { warning, count: others.length }) : warning);
  const [first] = lost;
  if (!first) return;
  const reason =
    failure ??
    t("grid.saving.inPastedRow", {
      row: rows.indexOf(first) + 1,
      reason: first.refusal ?? [...first.faults.values()].join(" "),
    });
  toast.error(t("grid.saving.rowsNotAdded", { count: lost.length, reason }), { duration: 15_000 });
}

async function send(state: EditState, rows: Row[], shown: Looks): Promise<void> {
  const { ownVersions } = state;
  for (const row of rows) {
    const { record } = row.input;
    const versions = [...row.values.keys()].map((field) => ownVersions.get(cellKey(record?.id ?? 0, field)) ?? 0);
    row.record = record && { id: record.id, version: Math.max(record.version, ...versions) };
  }
  let failure: string | undefined;
  const changeSetId = await sendBlock(state.resource, rows).catch(
    (error: unknown) => void (failure = messageOf(error)),
  );
  for (const { saved, values } of rows)
    for (const field of values.keys()) if (saved) ownVersions.set(cellKey(saved.id, field), saved.version);
  state.learn(...rows.flatMap(({ saved }) => saved ?? []));
  state.showAll(looksOf(rows, failure ? { status: "refused", reason: failure } : undefined), shown);
  announce(state, rows, changeSetId, failure);
  if (rows.some(({ record, saved }) => saved && !record)) await state.readAgain();
}

export function saveBlock(state: EditState, inputs: readonly BlockInput[]): void {
  const rows = inputs.map((input) => validate(state, input));
  const shown = looksOf(rows, { status: "saving" });
  state.showAll(shown);
  void state.history.withMutex(() => send(state, rows, shown));
}
