import type { ImportNote, ImportReport, PreviewRow } from "@/lib/contracts/import-report";
import { t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { isReference, nounOf, type Field, type Values } from "@/lib/resources/model/field";
import { fieldOf, titleOf } from "@/lib/resources/model/resource";
import { warningsOf } from "@/lib/resources/schemas/warnings";
import { dateText, DAY } from "@/lib/resources/values/time-zones";
import { changesAnything, type Change } from "@/lib/server/core/draft";
import { nameColumn } from "@/lib/server/core/tables/table";
import type { PartDraft } from "./draft-part";
import type { ImportRow } from "./import-row";
import type { ImportRun } from "./import-run";
import { addNote, MATCHED, type LazyNote } from "./ledger";
import type { Stored } from "./round-trip";

const ROWS_PREVIEWED = 100;

export function textIn(row: Values | null, field: Field): string {
  const value = row?.[isReference(field) ? nameColumn(field) : field.name] ?? "";
  return (typeof value === "string" ? value : JSON.stringify(value)).slice(0, 200).toWellFormed();
}

/** What one pass of checking has found that the rows would do. */
export class Findings {
  readonly counts = { created: 0, updated: 0 };
  readonly warnings: ImportNote[] = [];
  readonly clashes: ImportReport["clashes"] = [];
  readonly preview = { created: [] as PreviewRow[], updated: [] as PreviewRow[] };
  clashCount = 0;
  /** In the time zones that are ahead, it may be tomorrow already. */
  readonly #today = dateText(Date.now() + DAY);

  constructor(private readonly run: ImportRun) {}

  warn(notes: readonly (ImportNote | LazyNote)[]): void {
    for (const note of notes) addNote(this.warnings, note);
  }

  addClash(row: ImportRow, field: Field, stored: Stored): void {
    const exported = stored.isVersionLost
      ? t("imports.clash.unknown")
      : isReference(field)
        ? (stored.exportedNames?.get(field)?.[0] ?? "")
        : textIn(stored.exported ?? null, field);
    const current = textIn(stored.current, field);
    const [from = "", to = ""] = [exported, current].map((text) => (text ? quote(text) : t("imports.clash.empty")));
    const message = stored.isVersionLost
      ? t("imports.clash.restored", { to })
      : t("imports.clash.changed", { from, to });
    const note = row.note(message, field);
    addNote(this.clashes, { ...note, field: field.name, exported, current });
    this.clashCount++;
  }

  /** Numbers from another system, or a shared mailbox, can match a row to a record that is someone else. */
  #doubtMatch(row: ImportRow, { before, after, fields }: Change): void {
    const { resource, ledger } = this.run;
    if (!before || !resource.isPerson || ledger.versions[row.position]) return;
    if (ledger.matched[row.position] === MATCHED.asEqual)
      return this.warn([
        row.note(t("imports.match.byName", { name: quote(titleOf(resource, before)) }), undefined, "doubtfulMatch"),
      ]);
    const isRenamed = resource.title.every((name) => fields.some((field) => field.name === name));
    const renumbered = fields.find(({ name }) => name === resource.matchedBy[0] && before[name]);
    if (!isRenamed && !renumbered) return;
    const stored = quote(titleOf(resource, before));
    const doubt =
      renumbered && !isRenamed
        ? t("imports.match.renumbered", { before: stored, noun: nounOf(renumbered) })
        : t("imports.match.renamed", { before: stored, after: quote(titleOf(resource, after)) });
    this.warn([{ ...row.note(doubt, undefined, "doubtfulMatch"), isImportant: true }]);
  }

  #doubtValues(row: ImportRow, { before, after, fields }: Change): void {
    const { access, resource } = this.run;
    const changed = fields.map(({ name }) => name);
    for (const warning of warningsOf(resource, after, this.#today, changed)) {
      const concerned = warning.fields.map((name) => fieldOf(resource, name));
      if (!concerned.every((field) => access.allows(resource, "read", before ?? after, field))) continue;
      this.warn([
        row.note(
          warning.message,
          concerned.find((field) => fields.includes(field)),
          "doubtfulDate",
        ),
      ]);
    }
  }

  add({ draft, rowOf }: PartDraft): void {
    const { resource } = this.run;
    for (const change of draft.changesOf(resource).filter(changesAnything)) {
      const { edit, before, after, fields } = change;
      const [row, kind] = [rowOf.get(edit), before ? "updated" : "created"] as const;
      if (!row) continue;
      this.#doubtMatch(row, change);
      this.#doubtValues(row, change);
      if (this.counts[kind]++ >= ROWS_PREVIEWED) continue;
      this.preview[kind].push({
        row: row.source.number,
        name: titleOf(resource, before ?? after),
        fields: fields.map((field) => ({
          label: field.label,
          type: field.type,
          before: textIn(before, field),
          after: textIn(after, field),
        })),
      });
    }
  }
}
