// Turns a resource that a client sent into the values of an edit.
import { asList } from "@/lib/formats/fhir/definitions";
import { isSameValue, type Values } from "@/lib/resources/field";
import { fieldProblem } from "@/lib/resources/problem";
import { fieldOf } from "@/lib/resources/resource";
import { checkValue } from "@/lib/resources/schema";
import { quote } from "@/lib/resources/wording";
import { isEmptyScope, type Access } from "../identity/access";
import type { Row } from "../records/table";
import { listOrNone } from "./answer";
import { department, joinedParts, mainName } from "./bindings";
import type { Entity } from "./elements";
import { keep, keptOf } from "./kept";
import { person, role, type Mapping } from "./mappings";
import { FREE_FORM } from "./parts";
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
}

/** A client must not reach a field that it may not change through the elements that go with it. Gives those fields. */
function holdLockedParts(
  { access, mapping, path, sent, shown, stored }: Submission,
  row: Row | undefined,
  hidden: string[],
): string[] {
  const resource = access.resourceNamed(mapping.resource);
  const locked = Object.entries(mapping.guarded)
    .map(([name, part]) => ({ field: fieldOf(resource, name), part }))
    .filter(({ field }) =>
      row
        ? hidden.includes(field.name) || !access.allows(resource, "update", row, field)
        : isEmptyScope(access.scope(resource, mapping === role ? "update" : "create", field)),
    );
  const changed = locked.filter(({ part }) => !isSameValue(part.take(sent), part.take(shown)));
  if (changed.length > 0) {
    throw fieldProblem(
      403,
      changed.map(({ field, part }) => [
        `${path}.${part.path}`,
        `You do not have permission to change the ${field.label} field.`,
      ]),
    );
  }
  for (const { part } of locked) {
    const taken = part.take(stored);
    if (taken) part.put(sent, taken);
  }
  return locked.map(({ field }) => field.name);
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

function fieldValues({ access, mapping, path, sent }: Submission, except: string[]): Values {
  const values: Values = {};
  const faults: [string, string][] = [];
  for (const binding of mapping.bindings.filter(({ field }) => !except.includes(field))) {
    const [place, given] = [`${path}.${binding.path}`, binding.read(sent)];
    const checked = checkValue(fieldOf(access.resourceNamed(mapping.resource), binding.field), given);
    if ("value" in checked) values[binding.field] = checked.value;
    else
      faults.push([
        place,
        `${place}: ${binding === department ? `There is no Organization ${quote(given ?? "")}.` : checked.error}`,
      ]);
  }
  if (faults.length > 0) throw fieldProblem(422, faults);
  return values;
}

const essence = (entity: Entity): Entity => ({ ...entity, id: undefined, meta: changeLabels(entity.meta, {}) });

/** `row` is the record that it replaces. */
export function absorbResource(access: Access, mapping: Mapping, given: Entity, path: string, row?: Row): Values {
  const blank = (): Entity => ({ resourceType: mapping.type });
  const hidden = row ? hiddenFields(access, mapping, row) : [];
  const stored = structuredClone(keptOf(mapping, row).resource) ?? blank();
  const shown = row ? essence(presentResource(access, mapping, row, hidden)) : blank();
  const sent = essence(structuredClone(given));
  // As FHIR advises, an update adds to the tags and security labels, and replaces the profiles.
  sent.meta = changeLabels(
    { ...sent.meta, tag: stored.meta?.tag, security: stored.meta?.security },
    { added: sent.meta },
  );
  if (row && isSameValue(sent, shown)) return {};

  const submission = { access, mapping, path, sent, shown, stored };
  // What came from the end date is not the client's own word.
  if (sent.active === shown.active) sent.active = stored.active;
  if (mapping === person) settleName(submission);
  if (hidden.length > 0) keepUnseen(submission);
  // A home address that has come first since the work one was removed does not become the record's by being sent back.
  const emptied = mapping.bindings
    .filter(({ field, read }) => row?.[field] === null && read(shown) && read(shown) === read(sent))
    .map(({ field }) => field);
  const locked = holdLockedParts(submission, row, hidden);
  const stillEmptied = keptOf(mapping, row).emptied?.filter((field) => locked.includes(field)) ?? [];
  const further = [...emptied.filter((field) => !locked.includes(field)), ...stillEmptied];
  return { ...fieldValues(submission, [...locked, ...emptied]), [mapping.keptIn]: keep(mapping, sent, further) };
}
