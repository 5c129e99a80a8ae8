import type { Resource } from "@/lib/resources/model/resource";
import { sql, type Sql } from "@/lib/server/platform/db/sql";
import { PERMISSIONS_OF_ROLE } from "../access/load-access";
import { typedValue } from "./custom-values";

const ofRoles = (aggregate: Sql): Sql => sql`(
  SELECT ${aggregate} FROM "UserRole" JOIN "Role" held ON held.id = "roleId" WHERE "userId" = r.id AND held."deletedAt" IS NULL
)`;

const byModel: Partial<Record<string, Record<string, Sql>>> = {
  Role: { permissions: PERMISSIONS_OF_ROLE },
  User: {
    roleIds: ofRoles(sql`coalesce(jsonb_agg(held.id ORDER BY held.id), '[]')`),
    roles: ofRoles(
      sql`coalesce(jsonb_agg(jsonb_build_object('id', held.id, 'name', held.name) ORDER BY held.id), '[]')`,
    ),
    rolesName: ofRoles(sql`string_agg(held.name, ', ' ORDER BY held.id)`),
    // With the roles in the trash, which can come back.
    everyRoleId: sql`ARRAY(SELECT "roleId" FROM "UserRole" WHERE "userId" = r.id)`,
    password: sql`NULL::text`,
  },
};

/** The columns that a record has and its table `r` does not, and how each is read. */
export function linkedOf({ model, fields }: Resource): Record<string, Sql> {
  const linked = { ...byModel[model] };
  for (const field of fields) if (field.definition) linked[field.name] = typedValue(field, field.definition.id);
  return linked;
}
