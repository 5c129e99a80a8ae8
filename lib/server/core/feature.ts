import type { Formatter, Negotiation } from "@/lib/formats/base/formatter";
import type { Field } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";
import type { Sql } from "../platform/db/sql";
import type { Transaction } from "../platform/db/transaction";
import type { JobHandler } from "../platform/jobs/job-runner";
import type { PeriodicTask } from "../platform/jobs/periodic-tasks";
import type { Access } from "./access/access";
import type { Draft, Edit } from "./draft";

/** What some resources ask of a write beyond their declarations. Every write passes here: undo, bulk and import too. */
export interface WriteRule {
  /** Writes to these hold one lock, so that each is checked against the last one's result. */
  locks?: readonly string[];
  check?: (tx: Transaction, access: Access, draft: Draft) => Promise<void>;
  /** Of these records, those that others depend on other than by a reference field, once these edits are made. */
  inUse?: (tx: Transaction, resource: string, ids: readonly number[], edits: readonly Edit[]) => Promise<number[]>;
  /** After the rows, before the change set. */
  save?: (tx: Transaction, access: Access, draft: Draft) => Promise<void>;
  /** After the change set, for consequences that are too many to be drafted. */
  follow?: (tx: Transaction, draft: Draft, changeSetId: number) => Promise<void>;
}

/** What a role refers to, also where that is in the trash. */
export interface RoleNames {
  departments: ReadonlyMap<number, string>;
  fieldLabel: (resource: string, name: string) => string;
}

/** How the history puts a list or an object into words: its parts by label, and what stands for a part that it lacks. */
export interface Wording {
  parts: (value: never, field: Field, names: RoleNames | undefined) => [label: string, text: string][];
  absent?: () => string;
}

/** One way for a request to show whose it is. */
export interface Authenticator {
  /** A browser sends a cookie, and a password that it has stored, of its own accord. It never does so with a key. */
  kind: "key" | "password" | "cookie";
  /** The credentials that the request has of this kind. */
  find: (headers: Headers) => string | null | undefined;
  verify: (credentials: string, headers: Headers) => Promise<Access | undefined>;
}

/** An API beside the plain one, with its own way to ask for a format and to write an error. */
export interface Protocol {
  /** Its routes lie at this path and below. */
  base: string;
  negotiate: (url: URL, plain: Negotiation) => Negotiation;
}

/** Data that has no change sets. A live stream that asks for it by name hears of each NOTIFY on the channel. */
export interface LiveTopic {
  name: string;
  channel: string;
  /** The listener must be allowed to read it. */
  view: string;
}

type ByName<Part> = Partial<Record<string, Part>>;

/** What a feature adds to the core. The first four guard stored data, so they hold even while it is switched off. */
export interface Feature {
  name: string;
  writeRules?: readonly WriteRule[];
  /** By resource: the columns that its records have and its table `r` does not, and how each is read. */
  linkedColumns?: ByName<Record<string, Sql>>;
  /** By resource: removes what the feature holds about records that are being erased. `ids` is an array. */
  onErase?: ByName<(tx: Transaction, ids: Sql) => Promise<unknown>>;
  /** By resource, and then by field. */
  wordings?: ByName<ByName<Wording>>;
  /** Where its pages and routes lie. A feature that says so can be switched off with `MUSTER_DISABLE`. */
  paths?: readonly string[];
  /** By kind. Each kind has its own runner, so that a slow one holds up no other. */
  jobs?: Record<string, JobHandler>;
  periodicTasks?: readonly PeriodicTask[];
  formatters?: readonly Formatter[];
  /** The first that finds credentials decides, so wrong ones never fall back on a cookie. */
  authenticators?: readonly Authenticator[];
  protocol?: Protocol;
  liveTopics?: readonly LiveTopic[];
}

interface Installed {
  all: readonly Feature[];
  enabled: readonly Feature[];
  disabledPaths: readonly string[];
}

// The host and each of Next's bundles load their own copy of this module.
const shared = globalThis as { musterFeatures?: Installed };

/** The host hands over the list, so that nothing below it imports a feature. */
export function setFeatures(all: readonly Feature[], disabled: readonly string[]): void {
  const enabled = all.filter(({ name }) => !disabled.includes(name));
  const disabledPaths = all.flatMap((feature) => (enabled.includes(feature) ? [] : (feature.paths ?? [])));
  shared.musterFeatures = { all, enabled, disabledPaths };
}

function installed(): Installed {
  if (!shared.musterFeatures) throw new Error("No features are installed. Call `installFeatures` first.");
  return shared.musterFeatures;
}

export const allFeatures = (): readonly Feature[] => installed().all;

export const enabledFeatures = (): readonly Feature[] => installed().enabled;

export const liesAt = (path: string, base: string): boolean => path === base || path.startsWith(`${base}/`);

/** Whether a page, a View or a route belongs to a feature that is switched off. */
export const isDisabled = (path: string): boolean => installed().disabledPaths.some((base) => liesAt(path, base));

/** The resources that the caller may read, less those of features that are switched off. */
export const enabledResources = (access: Access): Resource[] => access.readable.filter(({ view }) => !isDisabled(view));

export const liveTopics = (): LiveTopic[] => enabledFeatures().flatMap((feature) => feature.liveTopics ?? []);
