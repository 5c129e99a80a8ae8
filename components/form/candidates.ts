// Finding a record by what has been typed of its name.
import type { UseQueryOptions } from "@tanstack/react-query";
import { api } from "@/lib/client/api";
import type { Entry } from "@/lib/client/field-values";
import { leads, type Candidates } from "@/lib/contracts/candidates";
import { Problem } from "@/lib/messages/problem";
import { message, type Message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { nounsOf, type Reference, type Resource } from "@/lib/resources/model/resource";
import { limits } from "@/lib/resources/values/limits";
import { highlightAt } from "../ui/search-list";

/** A name whose record is not known yet. `steps` is how often ↓ was pressed after it. */
export interface Sought extends Reference {
  id: 0;
  steps?: number;
}

export const isSought = (entry: Entry): entry is Sought =>
  typeof entry === "object" && entry !== null && "id" in entry && entry.id === 0;

export function whyUnknown(target: Resource, name: string, { isAmbiguous }: { isAmbiguous: boolean }): Message {
  const args = { ...nounsOf(target), name: quote(name) };
  return isAmbiguous ? message("form.reference.ambiguous", args) : message("form.reference.unknown", args);
}

async function fetchCandidates(target: Resource, q: string, most?: number, signal?: AbortSignal): Promise<Candidates> {
  const query = new URLSearchParams({ q: q.slice(0, limits.shortText).toWellFormed() });
  if (most) query.set("pageSize", String(most));
  return (await api<Candidates>("GET", `candidates/${target.name}?${query.toString()}`, { signal })).data;
}

export const candidatesQuery = (target: Resource, q: string, most?: number): UseQueryOptions<Candidates> => ({
  queryKey: ["candidates", target.name, q, most],
  gcTime: 0,
  queryFn: ({ signal }) => fetchCandidates(target, q, most, signal),
});

/** The record that Enter would have taken, had the typist waited for the candidates. With none, a 422 that says why. */
export async function findSought(target: Resource, { name, steps = 0 }: Sought): Promise<Reference> {
  const { items } = await fetchCandidates(target, name);
  const found = items[highlightAt(items, leads(items) ? 0 : -1, steps)];
  if (found) return { id: found.id, name: found.name };
  const [namesake] = items.filter(({ fit }) => fit !== "other");
  throw new Problem(422, whyUnknown(target, namesake?.name ?? name, { isAmbiguous: !!namesake }));
}
