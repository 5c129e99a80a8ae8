import { Problem } from "@/lib/messages/problem";
import { message, t } from "@/lib/messages/translate";
import { isCalled, type Field, type Values } from "@/lib/resources/model/field";
import { nounsOf, type Resource } from "@/lib/resources/model/resource";
import { withUsableUnits } from "@/lib/resources/model/units";
import { actions, type Abilities, type Action, type ViewPermission } from "@/lib/resources/model/view";
import { resourceNamed, resources } from "@/lib/resources/registry";
import { flattenViews } from "@/lib/resources/views";

/** What one active role allows. */
export interface Grant {
  role: string;
  permissions: readonly ViewPermission[];
  hiddenFields: Record<string, string[]>;
  readOnlyFields: Record<string, string[]>;
  departmentIds: number[] | null;
}

/** How the caller has shown who they are. */
export type Credential =
  | { kind: "session"; id: string; /** What it still owes before it counts. */ awaits?: "code" | "enrolment" }
  | { kind: "key"; isReadOnly: boolean }
  | { kind: "password" | "link" | "operator" };

export interface Actor {
  /** Null for the operator. */
  userId: number | null;
  name: string;
  emailAddress: string | null;
  claims: { type: string; value: string }[];
  credential: Credential;
  /** The channel that the actor came through, as the history records it. */
  source: "portal" | "api" | "command";
  /** Wants a question before a write with grave consequences. */
  asksFirst?: boolean;
}

/** The rows of a resource: all of them, or those in some departments. The empty set is no row. */
export type Scope = "all" | ReadonlySet<number>;

export const isEmptyScope = (scope: Scope): boolean => scope !== "all" && scope.size === 0;

export function isInScope(scope: Scope, resource: Resource, row: Values): boolean {
  if (scope === "all") return true;
  const department = resource.scopedBy && row[resource.scopedBy];
  return typeof department === "number" && scope.has(department);
}

const offered = new Map(flattenViews().map((view) => [view.path, view.actions]));

const opens = (grant: Grant, view: string, action: Action): boolean =>
  !!offered.get(view)?.includes(action) &&
  grant.permissions.some((permission) => permission.view === view && permission.actions.includes(action));

const isReading = (action: Action): boolean => action === "read" || action === "export";

function coversField(grant: Grant, resource: Resource, action: Action, field: Field): boolean {
  const isAmong = (names: string[] = []): boolean => names.some((name) => isCalled(field, name));
  if (isAmong(grant.hiddenFields[resource.name]) && !resource.title.includes(field.name)) return false;
  if (isReading(action)) return true;
  const readOnly = grant.readOnlyFields[resource.name] ?? [];
  // An opaque field says who the record is, with further names and the like, so it is read-only with the record's whole name.
  return !isAmong(readOnly) && !(field.type === "opaque" && resource.title.every((name) => readOnly.includes(name)));
}

/** What a caller may do. An action on a field of a row is allowed when a single grant allows all three. */
export class Access {
  readonly #scopes = new Map<Field | Resource, Partial<Record<Action, Scope>>>();

  constructor(
    readonly actor: Actor,
    readonly grants: readonly Grant[],
    /** Every resource with the custom fields that it has at the time of this request. */
    readonly catalog: readonly Resource[] = resources,
  ) {}

  resourceNamed(name: string): Resource {
    return resourceNamed(name, this.catalog);
  }

  get readable(): Resource[] {
    return this.catalog.filter(({ view }) => this.can(view, "read"));
  }

  /** The resource without the fields that are hidden on every row. */
  visiblePart(resource: Resource, action: Action = "read"): Resource {
    return { ...resource, fields: resource.fields.filter((f) => !isEmptyScope(this.scope(resource, action, f))) };
  }

  get awaits(): "code" | "enrolment" | undefined {
    return this.actor.credential.kind === "session" ? this.actor.credential.awaits : undefined;
  }

  can(view: string, action: Action): boolean {
    return this.grants.some((grant) => opens(grant, view, action));
  }

  require(resource: Resource, action: Action): void {
    if (this.can(resource.view, action)) return;
    throw new Problem(403, message("access.denied", { action, ...nounsOf(resource) }));
  }

  requireView(path: string, action: Action): void {
    if (!this.can(path, action)) throw new Problem(403, message("access.pageDenied", { action, path }));
  }

  /** The rows on which the action is allowed, for the given field if there is one. */
  scope(resource: Resource, action: Action, field?: Field): Scope {
    let known = this.#scopes.get(field ?? resource);
    if (!known) this.#scopes.set(field ?? resource, (known = {}));
    return (known[action] ??= this.#workOutScope(resource, action, field));
  }

  /** One grant allows the action on every row and field. That takes in custom fields that have been removed. */
  isUnlimited(resource: Resource, action: Action): boolean {
    return this.grants.some(
      (grant) =>
        opens(grant, resource.view, action) &&
        (!resource.scopedBy || grant.departmentIds === null) &&
        !grant.hiddenFields[resource.name]?.length &&
        (isReading(action) || !grant.readOnlyFields[resource.name]?.length),
    );
  }

  allows(resource: Resource, action: Action, row: Values, field?: Field): boolean {
    return isInScope(this.scope(resource, action, field), resource, row);
  }

  abilities(resource: Resource): Abilities {
    const fieldsFor = (action: Action): string[] =>
      this.visiblePart(resource, action).fields.flatMap(({ name, isFixed }) =>
        isFixed && action === "update" ? [] : name,
      );
    return {
      actions: actions.filter((action) => this.can(resource.view, action)),
      fields: { read: fieldsFor("read"), create: fieldsFor("create"), update: fieldsFor("update") },
      customFields: withUsableUnits(this.visiblePart(resource).fields.filter(({ definition }) => definition)),
    };
  }

  #workOutScope(resource: Resource, action: Action, field?: Field): Scope {
    const grants = this.grants.filter(
      (grant) => opens(grant, resource.view, action) && (!field || coversField(grant, resource, action, field)),
    );
    if (grants.some((grant) => !resource.scopedBy || grant.departmentIds === null)) return "all";
    return new Set(grants.flatMap((grant) => grant.departmentIds ?? []));
  }
}

/** A grant that hides nothing and reaches every department. */
export const plainGrant = (role: string, permissions: readonly ViewPermission[]): Grant => ({
  role,
  permissions,
  hiddenFields: {},
  readOnlyFields: {},
  departmentIds: null,
});

/** As they are stored where no user stands behind a change. `actorInWords` gives the reader's text for each. */
export const ACTOR_NAMES = { operator: "Operator", erased: "An erased user", registration: "Self-registration" };

export function actorInWords(stored: string): string {
  const kind = (Object.keys(ACTOR_NAMES) as (keyof typeof ACTOR_NAMES)[]).find((one) => ACTOR_NAMES[one] === stored);
  return kind ? t(`access.actors.${kind}`) : stored;
}

/** The command line acts as the operator, who has every grant and cannot sign in. */
export function operatorAccess(catalog?: readonly Resource[]): Access {
  const permissions = flattenViews().map(({ path }) => ({ view: path, actions }));
  return new Access(
    {
      userId: null,
      name: ACTOR_NAMES.operator,
      emailAddress: null,
      claims: [],
      credential: { kind: "operator" },
      source: "command",
    },
    [plainGrant("Operator", permissions)],
    catalog,
  );
}

export function userIdOf({ actor }: Access): number {
  if (actor.userId === null) throw new Problem(403, message("access.operatorHasNoAccount"));
  return actor.userId;
}
