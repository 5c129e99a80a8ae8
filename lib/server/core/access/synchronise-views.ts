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

async function grantToBuiltInRoles(tx: Prisma.TransactionClient, view: View, viewId: number): Promise<void> {
  for (const { builtIn, gets } of BUILT_IN_ROLES) {
    const role = await tx.role.findUnique({ where: { builtIn } });
    const actions = view.actions.filter((action) => gets(view, action));
    if (role && actions.length > 0) await tx.rolePermission.create({ data: { roleId: role.id, viewId, actions } });
  }
}

async function saveViews(
  tx: Prisma.TransactionClient,
  tree: readonly View[],
  parent?: { id: number; viewName: string },
): Promise<void> {
  for (const view of tree) {
    const data = { viewName: view.name, viewParentId: parent?.id ?? null, viewParentName: parent?.viewName ?? null };
    const known = await tx.view.findUnique({ where: { viewQualifiedName: view.path } });
    const saved = known
      ? await tx.view.update({ where: { id: known.id }, data })
      : await tx.view.create({ data: { ...data, viewQualifiedName: view.path } });
    if (!known) await grantToBuiltInRoles(tx, view, saved.id);
    await saveViews(tx, view.children ?? [], saved);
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
      await saveViews(tx, tree);
      await tx.view.deleteMany({ where: { viewQualifiedName: { notIn: flattenViews(tree).map(({ path }) => path) } } });
    },
    { maxWait: 30_000, timeout: 30_000 },
  );
}
