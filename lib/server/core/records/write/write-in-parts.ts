import { customFields } from "@/lib/resources/declared/custom-fields";
import type { Field } from "@/lib/resources/model/field";
import { referencesOf, titleOf, type Resource } from "@/lib/resources/model/resource";
import type { Access } from "@/lib/server/core/access/access";
import type { Draft, Edit } from "@/lib/server/core/draft";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import { beginSetCheck, draftChanges, draftPart, lockForSetRules } from "./draft-changes";
import type { ChangeSetNote } from "./record-change-set";
import { refuseIfViolated, saveDraft } from "./save-draft";
import { drawIds } from "./save-rows";
import type { SetCheck } from "./set-rule";
import { lockForRules } from "./write-rules";

/** What a write in parts knows of its new records before they are drafted. */
export interface Plan {
  /** The names of the resource's own new records, by their negative ids. */
  titlesOf: (ids: number[]) => Promise<ReadonlyMap<number, string>>;
  /** The new records of other resources that the parts may refer to. */
  targets: () => Iterable<Edit>;
}

interface Saving {
  /** Those of the plan's targets that are needed. */
  targets: readonly Edit[];
  /** The negative ids of the records that the parts create, in the order in which they get real ones. */
  newIds: Int32Array;
  updated: number;
  occasion: ChangeSetNote["occasion"];
}

/** The write path for one change set on a resource that is too large to hold at once. It has every rule that a draft has. */
export class WriteInParts {
  #definitions: readonly Edit[] = [];

  constructor(
    private readonly tx: Transaction,
    private readonly access: Access,
    private readonly resource: Resource,
    private readonly plan: Plan,
  ) {}

  /**
   * First of all: the custom fields that the change set makes or extends. The resource has them so already, a new one
   * under its negative id.
   */
  async define(definitions: readonly Edit[]): Promise<void> {
    if (definitions.length > 0) refuseIfViolated(await draftChanges(this.tx, this.access, definitions));
    this.#definitions = definitions;
  }

  /** Before the first part, with the fields that the parts may change in stored records. */
  async lock(fields: readonly Field[]): Promise<void> {
    // In the order of a single draft, or the two could wait for each other.
    await lockForRules(this.tx, [this.resource]);
    await lockForSetRules(this.tx, this.resource, (field) => fields.includes(field));
  }

  async draft(edits: readonly Edit[]): Promise<Draft> {
    const { tx, access, resource, plan } = this;
    const own = new Set(edits.map(({ id }) => id));
    const referred = referencesOf(resource)
      .filter(({ target }) => target === resource.name)
      .flatMap(({ name }) => edits.map(({ values }) => Number(values?.[name])));
    const ownTitles = await plan.titlesOf([...new Set(referred)].filter((id) => id < 0 && !own.has(id)));
    const others = new Map<string, Map<number, string>>();
    for (const { resource: target, id, values = {} } of plan.targets()) {
      others.set(target.name, (others.get(target.name) ?? new Map<number, string>()).set(id, titleOf(target, values)));
    }
    return draftPart(tx, access, edits, new Map([...others, [resource.name, ownTitles]]));
  }

  /** Before saving, each part's draft is added to one of these, and it must then find no breach. */
  beginCheck(): SetCheck {
    return beginSetCheck(this.access);
  }

  /** Gives the id of the change set. */
  async save(
    drafts: Iterable<Draft> | AsyncIterable<Draft>,
    { targets, newIds, updated, occasion }: Saving,
  ): Promise<number> {
    const { tx, access, resource } = this;
    const first = await draftChanges(tx, access, [...this.#definitions, ...targets]);
    const changeSetId = await saveDraft(tx, access, first, {
      occasion,
      tally: [
        ...access.catalog.map((one) => ({
          resource: one,
          action: "create" as const,
          count: first.changesOf(one).length,
        })),
        { resource, action: "create", count: newIds.length },
        { resource, action: "update", count: updated },
      ],
    });
    for (const { definition } of resource.fields) {
      const saved = definition && first.find(customFields, definition.id)?.after;
      if (saved) Object.assign(definition, { id: saved.id, version: saved.version });
    }
    // All at once, since a record may refer to one in a later part.
    const realIds = new Int32Array(1 - newIds.reduce((least, id) => Math.min(least, id), 0));
    (await drawIds(tx, resource, newIds.length)).forEach((id, at) => (realIds[-(newIds[at] ?? 0)] = id));
    for await (const draft of drafts) {
      draft.drawnId = (of, id) => (of.name === resource.name ? realIds[-id] : first.find(of, id)?.after.id);
      await saveDraft(tx, access, draft, { continues: changeSetId });
    }
    return changeSetId;
  }
}
