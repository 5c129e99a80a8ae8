import { PERMISSIONS_OF_ROLE } from "@/lib/server/core/access/load-access";
import type { Feature } from "@/lib/server/core/feature";
import { sql, type Sql } from "@/lib/server/platform/db/sql";

const ofRoles = (aggregate: Sql): Sql => sql`(
  SELECT ${aggregate} FROM "UserRole" JOIN "Role" held ON held.id = "roleId" WHERE "userId" = r.id AND held."deletedAt" IS NULL
)`;

/** The parts of roles and users that lie in other tables. `saveIdentities` writes them. */
export const linkedColumns: Feature["linkedColumns"] = {
  roles: { permissions: PERMISSIONS_OF_ROLE },
  users: {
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
