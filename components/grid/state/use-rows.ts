import { keepPreviousData, useQuery, type UseQueryResult } from "@tanstack/react-query";
import { useEffect, useMemo, useState } from "react";
import { api } from "@/lib/client/api";
import type { GridQuery } from "@/lib/resources/lists/grid-query";
import { formatListQuery } from "@/lib/resources/lists/list-query";
import { referencesOf, titleOf, type RecordData, type RecordPage, type Resource } from "@/lib/resources/model/resource";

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

/** The rows that came with the HTML, and the query they answer. */
export interface Preloaded {
  search: string;
  page: RecordPage | undefined;
}

/** The browser's Back brings the same props again, and by then their rows are old. */
const used = new WeakSet<Preloaded>();

export function useRecordPage(resource: Resource, query: GridQuery, preloaded: Preloaded): UseQueryResult<RecordPage> {
  const search = formatListQuery(query).toString();
  const result = useQuery({
    queryKey: ["list", resource.name, search],
    queryFn: async ({ signal }) => (await api<RecordPage>("GET", `${resource.name}?${search}`, { signal })).data,
    initialData: () => (search === preloaded.search && !used.has(preloaded) ? preloaded.page : undefined),
    placeholderData: keepPreviousData,
    staleTime: 1_000,
    // What has changed since the HTML was made is known from the live stream.
    refetchOnMount: false,
    gcTime: 0,
  });
  // After the query's own effects: a slow first render outlasts its `gcTime`, and it is then made anew.
  useEffect(() => void used.add(preloaded), [preloaded]);
  return result;
}
