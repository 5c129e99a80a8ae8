import { columnLayoutSchema, type ColumnLayout } from "@/lib/resources/lists/column-layout";
import type { Resource } from "@/lib/resources/model/resource";
import { parseShape } from "@/lib/resources/schemas/schema";
import { userIdOf, type Access } from "@/lib/server/core/access/access";
import { runtime } from "@/lib/server/platform/runtime";

const keyOf = (access: Access, resource: Resource): { userId: number; key: string } => ({
  userId: userIdOf(access),
  key: `columns:${resource.name}`,
});

export async function readColumnLayout(access: Access, resource: Resource): Promise<ColumnLayout> {
  const saved = await runtime().prisma.preference.findUnique({ where: { userId_key: keyOf(access, resource) } });
  return columnLayoutSchema.safeParse(saved?.value).data ?? [];
}

export async function saveColumnLayout(access: Access, resource: Resource, input: unknown): Promise<void> {
  const value = parseShape(columnLayoutSchema, input);
  const key = keyOf(access, resource);
  await runtime().prisma.preference.upsert({
    where: { userId_key: key },
    create: { ...key, value },
    update: { value },
  });
}
