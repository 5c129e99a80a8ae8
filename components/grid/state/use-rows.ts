import { useMemo, useState } from "react";
import { referencesOf, titleOf, type RecordData, type Resource } from "@/lib/resources/model/resource";

/** All that AG Grid knows of a row. Cells look their record up, so a save never disturbs an open editor. */
export interface GridRow {
  id: number;
}

export interface Rows {
  gridRows: GridRow[];
  records: ReadonlyMap<number, RecordData>;
  /** While a cell is being edited, no row comes, goes or moves. */
  hold: (isEditing: boolean) => void;
}

function withAnswers(resource: Resource, listed: RecordData, answers: ReadonlyMap<number, RecordData>): RecordData {
  const answer = answers.get(listed.id);
  const record = { ...(answer && answer.version > listed.version ? answer : listed) };
  for (const field of referencesOf(resource).filter(({ target }) => target === resource.name)) {
    const referred = answers.get(Number(record[field.name]));
    if (referred) record[field.as] = { id: referred.id, name: titleOf(resource, referred) };
  }
  return record;
}

export function useRows(
  resource: Resource,
  items: readonly RecordData[],
  answers: ReadonlyMap<number, RecordData>,
): Rows {
  const [held, setHeld] = useState<readonly RecordData[]>();
  const shown = held ?? items;
  return {
    gridRows: useMemo(() => shown.map(({ id }) => ({ id })), [shown]),
    records: useMemo(
      () => new Map(shown.map((record) => [record.id, withAnswers(resource, record, answers)])),
      [resource, shown, answers],
    ),
    hold: (isEditing) => setHeld(isEditing ? shown : undefined),
  };
}
