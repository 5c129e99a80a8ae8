// Turns a resource that a client sent into the values of an edit.
import { asList } from "@/lib/formats/fhir/definitions";
import { fieldProblem, type Problem } from "@/lib/messages/problem";
import { message, t, type Message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { isSameValue, type Values } from "@/lib/resources/model/field";
import { fieldOf, isNamePart } from "@/lib/resources/model/resource";
import { checkValue } from "@/lib/resources/schemas/schema";
import { isEmptyScope, type Access } from "@/lib/server/core/access/access";
import type { Row } from "@/lib/server/core/draft";
import { listOrNone } from "./answer";
import { department, joinedParts, mainName } from "./bindings";
import type { Entity } from "./elements";
import { person, role, type Mapping } from "./mappings";
import { originalOf, toOriginal } from "./original";
import { FREE_FORM, type Part } from "./parts";
import { hiddenFields, presentResource } from "./present-resource";
import { changeLabels } from "./tags";

interface Submission {
  access: Access;
  mapping: Mapping;
  /** Where the resource stands in the request. */
  path: string;
  sent: Entity;
  /** As the caller reads it now, and as it was last sent. */
  shown: Entity;
  stored: Entity;
  /** Whether the caller may not change this field. */
  isLocked: (field: string) => boolean;
}

function refusal({ access, mapping, path }: Submission, changes: { field: string; element: string }[]): Problem {
  const labelOf = (field: string): string => fieldOf(access.resourceNamed(mapping.resource), field).label;
  return fieldProblem(
    403,
    changes.map(({ field, element }) => [
      `${path}.${element}`,
      message("fhir.write.fieldLocked", { label: labelOf(field) }),
    ]),
  );
}

/** A client must not reach a field that it may not change through the elements that go with it. Takes those out of `sent` and `shown`. */
function takeLockedParts(submission: Submission): [field: string, Part][] {
  const { mapping, sent, shown, isLocked } = submission;
  const locked = Object.entries(mapping.guarded).filter(([field]) => isLocked(field));
  const changed = locked.filter(([, part]) => !isSameValue(part.take(sent), part.take(shown)));
  if (changed.length > 0)
    throw refusal(
      submission,
      changed.map(([field, { path }]) => ({ field, element: path })),
    );
  return locked;
}

/** `active` is stored with the original, and stands for the end date too, so changing it takes both. */
function settleActive(submission: Submission): void {
  const { mapping, sent, shown, stored, isLocked } = submission;
  const field = [mapping.endedBy, mapping.originalField].find((name) => name && isLocked(name));
  if (field && sent.active !== undefined && sent.active !== (shown.active ?? true))
    throw refusal(submission, [{ field, element: "active" }]);
  // What came from the end date is not the client's own word.
  if (field || sent.active === shown.active) sent.active = stored.active;
}

/** The resource without the places of these fields, and without what the server sets. */
function beyondFields({ bindings }: Mapping, resource: Entity, isAmong: (field: string) => boolean): Entity {
  const rest: Entity = { ...structuredClone(resource), active: undefined, practitioner: undefined };
  // A name's binding leaves an empty name behind, even where there was none, so it is applied on both sides alike.
  for (const { field, path, read, write } of bindings)
    if (isAmong(field) && (path.startsWith("name") || read(rest) !== undefined)) write(rest, undefined, false);
  return rest;
}

/** Where the original resource cannot be changed, a client may send only what it was shown, with other values for the fields. */
function requireOnlyFields(submission: Submission, row: Row | undefined, values: Values): void {
  const { mapping, sent, shown } = submission;
  const now = beyondFields(mapping, sent, (field) => field in values);
  const was = beyondFields(mapping, shown, (field) => field in values && row?.[field] !== null);
  const changed = Object.keys({ ...now, ...was }).filter((name) => !isSameValue(now[name], was[name]));
  if (changed.length > 0)
    throw refusal(
      submission,
      changed.map((element) => ({ field: mapping.originalField, element })),
    );
}

/** What the client was not shown, it cannot have meant to remove. */
function keepUnseen({ sent, stored }: Submission): void {
  sent.text ??= stored.text;
  for (const name of FREE_FORM) {
    if (name === "text") continue;
    const held = asList(stored[name]);
    sent[name] = listOrNone([
      ...held,
      ...asList(sent[name]).filter((item) => !held.some((one) => isSameValue(one, item))),
    ]);
  }
}

/** A person's name is there both whole and in parts. Where a client changes only one, the other is out of date. */
function settleName({ sent, shown }: Submission): void {
  const [now, was] = [mainName(sent), mainName(shown)];
  if (!now?.text || !was) return;
  const [hasSameText, hasSameParts] = [now.text === was.text, joinedParts(now) === joinedParts(was)];
  if (hasSameText && !hasSameParts && joinedParts(now)) now.text = undefined;
  else if (hasSameParts && !hasSameText) now.family = now.given = undefined;
}

function fieldValues({ access, mapping, path, sent, shown }: Submission, except: string[]): Values {
  const values: Values = {};
  const [resource, faults] = [access.resourceNamed(mapping.resource), [] as [string, Message][]];
  for (const binding of mapping.bindings.filter(({ field }) => !except.includes(field))) {
    const [place, given] = [`${path}.${binding.path}`, binding.read(sent)];
    const field = fieldOf(resource, binding.field);
    // Someone with one name is sent back as read.
    const isStillLacking = isNamePart(resource, field) && mainName(shown) && !binding.read(shown);
    const checked = checkValue(field, given, isStillLacking || undefined);
    if ("value" in checked) values[binding.field] = checked.value;
    else
      faults.push([
        place,
        message("fhir.write.invalidElement", {
          place,
          fault: binding === department ? t("fhir.write.noOrganization", { id: quote(given ?? "") }) : checked.error,
        }),
      ]);
  }
  if (faults.length > 0) throw fieldProblem(422, faults);
  return values;
}

const essence = (entity: Entity): Entity => ({ ...entity, id: undefined, meta: changeLabels(entity.meta, {}) });

export function locksOf(access: Access, mapping: Mapping, row: Row | undefined): (field: string) => boolean {
  const resource = access.resourceNamed(mapping.resource);
  return (name) => {
    const field = fieldOf(resource, name);
    return row
      ? !access.allows(resource, "read", row, field) || !access.allows(resource, "update", row, field)
      : isEmptyScope(access.scope(resource, mapping === role ? "update" : "create", field));
  };
}

/** `target` is the record that it is written to, if that exists. A new role has one, and yet replaces nothing. */
export function absorbResource(
  access: Access,
  mapping: Mapping,
  given: Entity,
  { path, target, isNew = false }: { path: string; target: Row | undefined; isNew?: boolean },
): Values {
  const blank = (): Entity => ({ resourceType: mapping.type });
  const row = isNew ? undefined : target;
  const hidden = row ? hiddenFields(access, mapping, row) : [];
  const original = hidden.includes(mapping.originalField) ? {} : originalOf(mapping, row);
  const stored = structuredClone(original.resource) ?? blank();
  const shown = row ? essence(presentResource(access, mapping, row, hidden)) : blank();
  const sent = essence(structuredClone(given));
  // As FHIR advises, an update adds to the tags and security labels, and replaces the profiles.
  sent.meta = changeLabels(
    { ...sent.meta, tag: stored.meta?.tag, security: stored.meta?.security },
    { added: sent.meta },
  );
  if (row && isSameValue(sent, shown)) return {};

  const isLocked = locksOf(access, mapping, target);
  const submission = { access, mapping, path, sent, shown, stored, isLocked };
  settleActive(submission);
  if (mapping === person) settleName(submission);
  // A home address that has come first since the work one was removed does not become the record's by being sent back.
  const emptied = mapping.bindings
    .filter(({ field, read }) => row?.[field] === null && read(shown) && read(shown) === read(sent))
    .map(({ field }) => field);
  const lockedParts = takeLockedParts(submission);
  const locked = lockedParts.map(([field]) => field);
  const values = fieldValues(submission, [...locked, ...emptied]);
  if (isLocked(mapping.originalField)) {
    requireOnlyFields(submission, row, values);
    return values;
  }

  for (const [, part] of lockedParts) {
    const taken = part.take(stored);
    if (taken) part.put(sent, taken);
  }
  if (hidden.length > 0) keepUnseen(submission);
  const stillEmptied = original.emptied?.filter((field) => locked.includes(field)) ?? [];
  const further = [...emptied.filter((field) => !locked.includes(field)), ...stillEmptied];
  return { ...values, [mapping.originalField]: toOriginal(mapping, sent, further) };
}
