import { api } from "@/lib/client/api";
import type { Field, Value } from "@/lib/resources/field";
import { Problem } from "@/lib/resources/problem";
import type { RecordData, Resource } from "@/lib/resources/resource";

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

/** Saves every cell that the server takes, as one change set, and notes the outcome in the rows. */
export async function sendBlock(resource: Resource, rows: readonly BlockRow[]): Promise<number | undefined> {
  const bodyOf = ({ record, values }: BlockRow): object => ({
    ...Object.fromEntries(Array.from(values, ([{ name }, value]) => [name, value])),
    ...record,
  });
  for (let attempt = 1; ; attempt++) {
    const open = rows.filter(({ values, refusal }) => values.size > 0 && !refusal);
    const lists = { create: open.filter(({ record }) => !record), update: open.filter(({ record }) => record) };
    if (open.length === 0) return undefined;
    try {
      const body = { create: lists.create.map(bodyOf), update: lists.update.map(bodyOf) };
      const { data, changeSetId } = await api<{ items: RecordData[] }>("POST", `${resource.name}/bulk`, { body });
      [...lists.create, ...lists.update].forEach((row, at) => (row.saved = data.items[at]));
      return changeSetId;
    } catch (error) {
      if (attempt === MOST_ATTEMPTS || !(error instanceof Problem) || !takeOutRefused(error, lists)) throw error;
    }
  }
}
