import { t } from "@/lib/messages/translate";
import type { Action, View } from "@/lib/resources/model/view";
import { flattenViews, viewTree } from "@/lib/resources/views";
import type { Prisma } from "@/lib/server/platform/db/generated/client";
import { runtime } from "@/lib/server/platform/runtime";

export const ADMINISTRATOR = "administrator";

/** The roles of a fresh database, with what each gets on a View when that View first appears. */
const BUILT_IN_ROLES: {
  builtIn: typeof ADMINISTRATOR | "editor" | "viewer";
  gets: (view: View, action: Action) => boolean;
}[] = [
  { builtIn: ADMINISTRATOR, gets: () => true },
  {
    builtIn: "editor",
    gets: (view, action) => !isAdministrative(view) && !(view.path === "/trash" && action === "delete"),
  },
  {
    builtIn: "viewer",
    gets: (view, action) => !isAdministrative(view) && action === "read",
  },
];

const isAdministrative = ({ path }: View): boolean => path.startsWith("/admin");

/** The roles that have every action of every View that is stored so far. */
async function rolesWithEverything(tx: Prisma.TransactionClient, tree: readonly View[]): Promise<Set<number>> {
  const [stored, permissions] = [await tx.view.findMany(), await tx.rolePermission.findMany()];
  const offered = stored.flatMap(({ id, viewQualifiedName }) =>
    (flattenViews(tree).find(({ path }) => path === viewQualifiedName)?.actions ?? []).map((action) => ({
      id,
      action,
    })),
  );
  const has = (role: number, { id, action }: (typeof offered)[number]): boolean =>
    permissions.some(({ roleId, viewId, actions }) => roleId === role && viewId === id && actions.includes(action));
  const roles = [...new Set(permissions.map(({ roleId }) => roleId))];
  return new Set(roles.filter((role) => offered.every((one) => has(role, one))));
}

async function grantNewView(
  tx: Prisma.TransactionClient,
  view: View,
  viewId: number,
  unlimited: Set<number>,
): Promise<void> {
  for (const { id: roleId, builtIn } of await tx.role.findMany()) {
    const gets = BUILT_IN_ROLES.find((role) => role.builtIn === builtIn)?.gets;
    const actions = view.actions.filter((action) => unlimited.has(roleId) || gets?.(view, action));
    if (actions.length > 0) await tx.rolePermission.create({ data: { roleId, viewId, actions } });
  }
}

async function saveViews(
  tx: Prisma.TransactionClient,
  tree: readonly View[],
  unlimited: Set<number>,
  parent?: { id: number; viewName: string },
): Promise<void> {
  for (const view of tree) {
    const data = { viewName: view.name, viewParentId: parent?.id ?? null, viewParentName: parent?.viewName ?? null };
    const known = await tx.view.findUnique({ where: { viewQualifiedName: view.path } });
    const saved = known
      ? await tx.view.update({ where: { id: known.id }, data })
      : await tx.view.create({ data: { ...data, viewQualifiedName: view.path } });
    if (!known) await grantNewView(tx, view, saved.id, unlimited);
    await saveViews(tx, view.children ?? [], unlimited, saved);
  }
}

/** Makes the View table match the tree in the code. What administrators have granted is left as it is. */
export async function synchroniseViews(tree: readonly View[] = viewTree): Promise<void> {
  await runtime().prisma.$transaction(
    async (tx) => {
      await tx.$executeRaw`LOCK TABLE "View" IN SHARE ROW EXCLUSIVE MODE`;
      if ((await tx.role.count()) === 0) {
        const data = BUILT_IN_ROLES.map(({ builtIn }) => ({
          builtIn,
          name: t(`access.${builtIn}.name`),
          description: t(`access.${builtIn}.description`),
        }));
        await tx.role.createMany({ data });
      }
      await saveViews(tx, tree, await rolesWithEverything(tx, tree));
      await tx.view.deleteMany({ where: { viewQualifiedName: { notIn: flattenViews(tree).map(({ path }) => path) } } });
    },
    { maxWait: 30_000, timeout: 30_000 },
  );
}
