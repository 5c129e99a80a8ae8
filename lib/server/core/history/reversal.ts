import { Problem } from "@/lib/messages/problem";
import { message, t, type Catalogue } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { customFields } from "@/lib/resources/declared/custom-fields";
import { initialOf, isSameValue, isShown, type Field, type Value, type Values } from "@/lib/resources/model/field";
import { nounsOf, referencesOf, titleOf, type Resource } from "@/lib/resources/model/resource";
import type { Access } from "../access/access";
import { renamedBack, renamesIn } from "../custom-fields/rename-options";
import { isLive, type Edit, type EditAction, type Row, type Violation } from "../draft";
import { permissionFor } from "../records/write/propose-change";
import { RENAMES, type StoredChange } from "../records/write/record-change-set";
import { asHeldNow, historyKey } from "../tables/custom-values";

/** Something that has happened since a change, and that undoing it would destroy or break. */
export interface Conflict {
  resource: string;
  id: number;
  field: string | null;
  message: string;
  current?: Value;
}

/** What has happened since, or what the write path has against the old value. */
type Reason = Exclude<keyof Catalogue["history"]["conflicts"], "refused"> | { refusal: Violation["message"] };

const OPPOSITE = { create: "delete", update: "update", delete: "restore", restore: "delete" } as const;

/** The undoing of one record's change. `edit` is what can still be done, and is absent when that is nothing. */
export class Reversal {
  readonly conflicts: Conflict[] = [];
  edit: Edit | undefined;
  readonly undoes: EditAction;
  /** For each of the resource's references. The row itself is not kept, since an undo may have very many. */
  readonly referredIds: (Value | undefined)[];
  readonly #id: number;
  readonly #name: string;

  constructor(
    access: Access,
    readonly resource: Resource,
    change: StoredChange,
    row: Row,
    /** For a restored record, its values at that time, where they have changed since. */
    asRestored: Values = {},
  ) {
    [this.undoes, this.#id] = [change.action, row.id];
    this.referredIds = referencesOf(resource).map(({ name }) => row[name]);
    const action = OPPOSITE[change.action];
    const isConsequence = change.isConsequence ?? undefined;
    const isReadable = access.allows(resource, "read", row);
    const fields = resource.fields.filter(
      (field) => change.action === "create" || historyKey(field) in change.after || field.name in asRestored,
    );
    const isAllowed = [undefined, ...(action === "update" ? fields : [])].every((field) =>
      access.allows(resource, permissionFor(action), row, field),
    );
    if (!isConsequence && !isReadable) throw new Problem(404, message("history.notFound"));
    if (!isConsequence && !isAllowed) throw new Problem(403, message("history.undoDenied"));

    const seen = resource.labelledBy ? access.visiblePart(resource) : resource;
    this.#name = isReadable ? quote(titleOf(seen, row)) : t("history.hiddenRecord", nounsOf(resource));
    const earlier =
      action === "update" ? fields.map((f) => [f, asHeldNow(f, change.before[historyKey(f)])] as const) : [];
    const values = Object.fromEntries(earlier.map(([{ name }, value]) => [name, value ?? null]));
    if (values.options && RENAMES in change.after) values.options = renamedBack(values.options, renamesIn(change));
    this.edit = { action, resource, id: row.id, values, isConsequence };
    if (isLive(row) === (action === "restore")) {
      this.giveUp(isLive(row) ? "restored" : "deleted");
      return;
    }
    if (action === "update" && fields.length < Object.keys(change.after).filter((key) => key !== RENAMES).length) {
      this.#note("fieldRemoved");
    }
    for (const [field, value] of earlier) {
      if (value === undefined) this.giveUp("valueNotTaken", field);
    }
    for (const field of fields) {
      // Later imports add options, and leave them when they are undone. A field that has values stays in any case.
      if (change.action === "create" && resource.name === customFields.name && field.name === "options") continue;
      const key = historyKey(field);
      const given =
        key in change.after
          ? asHeldNow(field, change.after[key])
          : field.name in asRestored
            ? asRestored[field.name]
            : initialOf(field);
      if (field.type === "password" && action === "update") this.giveUp("password", field);
      else if (isSameValue(row[field.name], given)) continue;
      else if (!access.allows(resource, "read", row, field)) this.giveUp("changed");
      else this.giveUp("fieldChanged", field, isShown(field) ? row[field.name] : undefined);
    }
  }

  #note(reason: Reason, field?: Field, current?: Value): void {
    const name = this.#name;
    this.conflicts.push({
      resource: this.resource.name,
      id: this.#id,
      field: field?.name ?? null,
      message:
        typeof reason === "string"
          ? t(`history.conflicts.${reason}`, { name, label: field?.label ?? "" })
          : t("history.conflicts.refused", { name, reason: reason.refusal.text }),
      current,
    });
  }

  /** Whether this field is still to be put back: by an update, or with the whole record. */
  putsBack(field?: Field): boolean {
    return !!this.edit && (this.edit.action !== "update" || !field || this.edit.values?.[field.name] !== undefined);
  }

  /** Leaves one field of an update as it is now, or else the whole record. */
  giveUp(reason: Reason, field?: Field, current?: Value): void {
    this.#note(reason, field, current);
    const given = Object.entries(this.edit?.values ?? {});
    const values: Values = Object.fromEntries(given.filter(([name]) => field && name !== field.name));
    this.edit = this.edit && Object.keys(values).length > 0 ? { ...this.edit, values } : undefined;
  }
}
