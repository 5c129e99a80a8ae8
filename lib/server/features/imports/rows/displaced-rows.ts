// Whoever sorts or deletes only the cells that they see leaves a hidden `musterRef` behind, beside someone else's row.
// Each of those records would then be overwritten with its neighbour.
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { fieldOf, titleOf } from "@/lib/resources/model/resource";
import { copyOf } from "@/lib/resources/values/unicode";
import { namesEverHeld } from "@/lib/server/core/records/write/earlier-values";
import { tableOf } from "@/lib/server/core/tables/table";
import { whereSeen } from "@/lib/server/core/tables/visibility";
import { allOf, query, sql } from "@/lib/server/platform/db/sql";
import { forEachYielding } from "@/lib/yielding";
import type { ImportRow } from "./import-row";
import type { ImportRun } from "./import-run";

/** Notices a name that has left one record's row and turns up in another's. Namesakes are told apart by their keys. */
export class DisplacedRows {
  /** Row numbers by name, only of the rows that do not have their record's name. */
  readonly #left = new Map<string, number>();
  readonly #arrived = new Map<string, number>();

  constructor(private readonly run: ImportRun) {}

  /** Takes rows whose `musterRef` has been followed, and refuses the file at the first such name. */
  async check(rows: readonly ImportRow[]): Promise<void> {
    const { tx, access, resource, sheet, ledger } = this.run;
    if (!sheet.isLabelled) return;
    const isInFile = (name: string): boolean => sheet.columns.some(({ field }) => field?.name === name);
    const title = resource.title.filter(isInFile);
    const keys = resource.matchedBy.filter((name) => isInFile(name) && !title.includes(name));
    const exported = rows.filter(({ position }) => ledger.versions[position]);
    const ids = exported.map(({ position }) => ledger.idAt(position));
    for (const parts of keys.length > 0 ? [title, [...title, ...keys]] : [title]) {
      if (parts.length === 0) continue;
      const named = { ...resource, title: parts };
      const isSeen = allOf(parts.map((name) => whereSeen(access, resource, fieldOf(resource, name))));
      const seen = await query<{ id: number }>(
        tx,
        sql`SELECT id FROM ${tableOf(resource)} WHERE id = ANY(${ids}::int[]) AND ${isSeen}`,
      );
      const held = await namesEverHeld(
        tx,
        named,
        seen.map(({ id }) => id),
      );
      await forEachYielding(exported, (row) => {
        const [names, given] = [held.get(ledger.idAt(row.position)), titleOf(named, row.values)];
        if (!names || names.includes(given)) return;
        for (const name of names) this.#note(this.#left, name, row.source.number);
        if (given.trim()) this.#note(this.#arrived, copyOf(given), row.source.number);
      });
    }
  }

  #note(rowsByName: Map<string, number>, name: string, row: number): void {
    rowsByName.set(name, row);
    const [from, to] = [this.#left.get(name), this.#arrived.get(name)];
    if (from === undefined || to === undefined) return;
    throw new Problem(422, message("imports.refused.displacedRows", { to, name: quote(name.trim()), from }));
  }
}
