import { actions, type Action } from "@/lib/resources/model/view";
import { flattenViews } from "@/lib/resources/views";
import type { Access } from "@/lib/server/core/access/access";
import { fingerprint } from "@/lib/server/platform/secrets";

export interface Caller {
  id: number | null;
  name: string;
  emailAddress: string | null;
  roles: string[];
  claims: { type: string; value: string }[];
  permissions: { view: string; actions: Action[] }[];
  rightsDigest: string;
}

/** It changes whenever the caller's rights do, down to a scope or a hidden field. */
export const rightsDigest = ({ grants }: Access): string => fingerprint(JSON.stringify(grants));

export function describeCaller(access: Access): Caller {
  const { userId, name, emailAddress, claims } = access.actor;
  const roles = access.grants.map((grant) => grant.role);
  return {
    id: userId,
    name,
    emailAddress,
    roles,
    claims,
    permissions: flattenViews()
      .map(({ path }) => ({ view: path, actions: actions.filter((action) => access.can(path, action)) }))
      .filter((permission) => permission.actions.length > 0),
    rightsDigest: rightsDigest(access),
  };
}
