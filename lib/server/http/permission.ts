import type { Resource } from "@/lib/resources/model/resource";
import type { Action } from "@/lib/resources/model/view";

/** Who may use a page or a handler. Neither can be declared without one. */
export type Permission =
  /** The action, on the View of the resource that the URL names. */
  | { action: Action; /** The resource, where the URL has no part for it. */ on?: Resource }
  /** The action on a View that is no resource's. */
  | { view: string; action: Action }
  /** Any user. The use case checks whatever it touches. */
  | { signedIn: true }
  /** Also a user who still owes the second factor. */
  | { signingIn: true }
  | { public: true };

/** A page or handler carries its permission, so that a test can find any that has none. */
export function withPermission<Guarded extends object>(
  guarded: Guarded,
  permission: Permission,
): Guarded & { permission: Permission } {
  return Object.assign(guarded, { permission });
}
