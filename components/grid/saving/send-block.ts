import { toast } from "sonner";
import { api } from "@/lib/client/api";
import type { SavedWarnings } from "@/lib/contracts/bulk";
import { Problem } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { isReference, nounOf, type Field, type Value } from "@/lib/resources/model/field";
import type { RecordData, Resource } from "@/lib/resources/model/resource";
import { idOfNewRow } from "./read-cells";

/** One row of a paste, a fill or a clearing. It has no record if it is new. */
export interface BlockRow {
  record?: Pick<RecordData, "id" | "version"> | undefined;
  values: Map<Field, Value>;
  /** The cells that were left out, and why. */
  faults: Map<Field, string>;
  /** Why a new row was not added at all. */
  refusal?: string;
  saved?: RecordData | undefined;
}

const MOST_ATTEMPTS = 12;

/** Takes out the cells that the server names. False if it names none. */
function takeOutRefused({ errors }: Problem, lists: Record<string, BlockRow[]>): boolean {
  const named = Object.entries(errors).map(([place, messages]) => {
    const [list = "", position, ...name] = place.split(".");
    const row = lists[list]?.[Number(position)];
    if (!row) return false;
    const [field, reason] = [[...row.values.keys()].find((one) => one.name === name.join(".")), messages.join(" ")];
    if (!row.record && (!field || field.required)) row.refusal = reason;
    for (const refused of field ? [field] : [...row.values.keys()]) {
      row.values.delete(refused);
      row.faults.set(refused, reason);
    }
    return true;
  });
  return named.includes(true);
}

const isOpen = ({ values, refusal }: BlockRow): boolean => values.size > 0 && !refusal;

/** The block's row that a value refers to, if that is a new one. */
const newRowIn = (rows: readonly BlockRow[], field: Field, value: Value): BlockRow | undefined =>
  isReference(field) && typeof value === "number" && value < 0 ? rows[idOfNewRow(value)] : undefined;

function takeOutLinksToRefused(rows: readonly BlockRow[]): void {
  for (const { values, faults } of rows) {
    for (const [field, value] of values) {
      const referred = newRowIn(rows, field, value);
      if (!referred || isOpen(referred)) continue;
      values.delete(field);
      faults.set(field, t("grid.saving.referredNotAdded", { noun: nounOf(field) }));
    }
  }
}

/** Saves every cell that the server takes, as one change set, and notes the outcome in the rows. */
export async function sendBlock(resource: Resource, rows: readonly BlockRow[]): Promise<number | undefined> {
  for (let attempt = 1; ; attempt++) {
    takeOutLinksToRefused(rows);
    const open = rows.filter(isOpen);
    const lists = { create: open.filter(({ record }) => !record), update: open.filter(({ record }) => record) };
    if (open.length === 0) return undefined;
    const positions = new Map(lists.create.map((row, at) => [row, at]));
    const bodyOf = ({ record, values }: BlockRow): object => ({
      ...Object.fromEntries(
        Array.from(values, ([field, value]) => {
          const referred = newRowIn(rows, field, value);
          return [field.name, referred ? { create: positions.get(referred) } : value];
        }),
      ),
      ...record,
    });
    try {
      const body = { create: lists.create.map(bodyOf), update: lists.update.map(bodyOf) };
      const { data, changeSetId } = await api<{ items: RecordData[]; warnings?: SavedWarnings }>(
        "POST",
        `${resource.name}/bulk`,
        { body },
      );
      [...lists.create, ...lists.update].forEach((row, at) => (row.saved = data.items[at]));
      showWarnings(data.warnings);
      return changeSetId;
    } catch (error) {
      if (attempt === MOST_ATTEMPTS || !(error instanceof Problem) || !takeOutRefused(error, lists)) throw error;
    }
  }
}

/** Says what is doubtful in values that have just been saved. */
export function showWarnings(warnings: SavedWarnings | undefined): void {
  const [first] = warnings?.items ?? [];
  if (!warnings || !first) return;
  toast.warning(t("grid.saving.pleaseCheck", { name: first.name, warning: first.message, more: warnings.count - 1 }), {
    duration: 15_000,
  });
}
