import { message } from "@/lib/messages/translate";
import { initialOf, isReference, isSameValue, isSent, type Field, type Value } from "@/lib/resources/model/field";
import { nameOf, nounsOf, type Resource } from "@/lib/resources/model/resource";
import type { Action } from "@/lib/resources/model/view";
import { requiredMessage } from "@/lib/resources/schemas/rules";
import type { Access } from "@/lib/server/core/access/access";
import { isLive, type Change, type Draft, type Edit, type EditAction, type Row } from "@/lib/server/core/draft";
import { present } from "@/lib/server/core/tables/present";
import { nameColumn, notFound } from "@/lib/server/core/tables/table";

/** Whoever may put a record in the trash may take it out. */
export const permissionFor = (action: EditAction): Action => (action === "restore" ? "delete" : action);

const blanks = new WeakMap<Resource, Row>();

/** A copy of one that is made once. Adding this many members one by one makes V8 turn an object into a slow hash table. */
function blankRow(resource: Resource, id: number, now: string): Row {
  let blank = blanks.get(resource);
  if (!blank) {
    const members = resource.fields.flatMap((field) => [
      [field.name, initialOf(field)],
      ...(isReference(field) ? [[nameColumn(field), null]] : []),
    ]);
    const own = { id: 0, version: 0, createdAt: "", updatedAt: "", deletedAt: null };
    blanks.set(resource, (blank = JSON.parse(JSON.stringify({ ...own, ...Object.fromEntries(members) })) as Row));
  }
  return { ...blank, id, createdAt: now, updatedAt: now };
}

function wantedValue(access: Access, edit: Edit, start: Row, field: Field): Value | undefined {
  const given = edit.values?.[field.name];
  const isReplaced = edit.replace && isSent(field) && !field.isFixed && !field.isAddition;
  return given === undefined && isReplaced && access.allows(edit.resource, "update", start, field)
    ? initialOf(field)
    : given;
}

function applyEdit(access: Access, edit: Edit, before: Row | null, now: string): Change {
  const start = before ?? blankRow(edit.resource, edit.id, now);
  const after: Row = { ...start, deletedAt: edit.action === "delete" ? now : null };
  const fields: Field[] = [];
  for (const field of edit.resource.fields) {
    const value = wantedValue(access, edit, start, field);
    if (value === undefined || isSameValue(value, start[field.name])) continue;
    // The name that someone has never had stays the empty string.
    if (value === null && start[field.name] === "") continue;
    after[field.name] = value;
    fields.push(field);
  }
  return { edit, before, after, fields };
}

function checkPermission(access: Access, draft: Draft, { edit, before, after, fields }: Change): void {
  const { resource } = edit;
  const action = permissionFor(edit.action);
  const allows = (field?: Field): boolean =>
    access.allows(resource, action, after, field) && (!before || access.allows(resource, action, before, field));
  if (!allows()) {
    const isElsewhere = before ? access.allows(resource, action, before) : access.can(resource.view, action);
    const reason = isElsewhere
      ? message("access.outsideScope", nounsOf(resource))
      : message("access.recordDenied", { action: edit.action, ...nounsOf(resource) });
    draft.refuse(edit, 403, reason);
    return;
  }
  for (const field of resource.fields) {
    // Letting an unchanged hidden value pass would confirm a guess at it.
    const guesses =
      before && edit.values?.[field.name] !== undefined && !access.allows(resource, "read", before, field);
    if (guesses || (fields.includes(field) && !allows(field))) {
      draft.refuse(edit, 403, message("access.fieldDenied", { label: field.label }), field);
    }
  }
}

function checkPrecondition(access: Access, draft: Draft, edit: Edit, stored: Row): void {
  const { ifMatch = "any", version = stored.version } = edit.precondition ?? {};
  const refuse = (status: number): void => {
    const reason = message("records.stale", { ...nounsOf(edit.resource), version: stored.version });
    draft.refuse(edit, status, reason, undefined, { current: present(access, edit.resource, stored) });
  };
  const canMerge = edit.action === "update" && !edit.replace;
  if (ifMatch !== "any" && !ifMatch.includes(stored.version)) refuse(412);
  else if (version !== stored.version && !canMerge) refuse(409);
}

/** A custom field that became required does not hold up records that lack it, nor a user who cannot fill it in. */
function checkDemands(access: Access, draft: Draft, { edit, before, after, fields }: Change): void {
  for (const field of before ? fields : edit.resource.fields) {
    if (before && field.isFixed)
      draft.refuse(edit, 422, message("records.fieldIsFixed", { label: field.label }), field);
    const isNameless = after[field.name] === "" && nameOf(edit.resource, after) === "";
    if (!field.required || (after[field.name] !== null && !isNameless)) continue;
    if (before || !field.definition || access.allows(edit.resource, "create", after, field)) {
      draft.refuse(edit, 422, requiredMessage(field), field);
    }
  }
}

/** Adds what one edit would change to the draft, or else the reasons against it. */
export function proposeChange(access: Access, draft: Draft, edit: Edit, stored: Row | undefined, now: string): void {
  const { resource, action } = edit;
  if (resource.isReadOnly) return draft.refuse(edit, 403, message("records.readOnly", nounsOf(resource)));
  if (action !== "create") {
    if (
      !stored ||
      !(edit.isConsequence || access.allows(resource, "read", stored)) ||
      (!isLive(stored) && action !== "restore")
    ) {
      return draft.refuse(edit, 404, notFound(resource).detail);
    }
    if (action === "restore" && isLive(stored))
      return draft.refuse(edit, 409, message("trash.notInTrash", nounsOf(resource)));
  }
  if (draft.find(resource, edit.id))
    return draft.refuse(edit, 422, message("records.namedTwice", { ...nounsOf(resource), id: edit.id }));
  const change = applyEdit(access, edit, stored ?? null, now);
  const faults = draft.violations.length;
  if (!edit.isConsequence) checkPermission(access, draft, change);
  if (stored && draft.violations.length === faults) checkPrecondition(access, draft, edit, stored);
  if (draft.violations.length > faults) return;
  checkDemands(access, draft, change);
  draft.add(change);
}
