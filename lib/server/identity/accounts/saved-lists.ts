import { limits } from "@/lib/resources/limits";
import { Problem } from "@/lib/resources/problem";
import type { Resource } from "@/lib/resources/resource";
import { savedListSchema, type SavedList } from "@/lib/resources/saved-list";
import { parseShape } from "@/lib/resources/schema";
import { runtime } from "../../runtime";
import type { Access } from "../access";
import { fingerprint } from "../credentials/secrets";
import { userIdOf } from "./whose-account";

const prefixOf = (resource: Resource): string => `list:${resource.name}:`;

export async function readSavedLists(access: Access, resource: Resource): Promise<SavedList[]> {
  const saved = await runtime().prisma.preference.findMany({
    where: { userId: userIdOf(access), key: { startsWith: prefixOf(resource) } },
  });
  return saved
    .flatMap(({ key, value }) => {
      const list = savedListSchema.safeParse(value).data;
      return list ? { ...list, id: key.slice(prefixOf(resource).length) } : [];
    })
    .sort((a, b) => a.name.localeCompare(b.name));
}

/** It takes the place of a list of the same name. */
export async function saveList(access: Access, resource: Resource, input: unknown): Promise<{ items: SavedList[] }> {
  const value = parseShape(savedListSchema, input);
  const id = Buffer.from(fingerprint(value.name.toLowerCase())).toString("hex", 0, 12);
  if ((await readSavedLists(access, resource)).filter((list) => list.id !== id).length >= limits.savedLists) {
    throw new Problem(
      422,
      `You can have at most ${limits.savedLists} saved lists of ${resource.plural.toLowerCase()}.`,
    );
  }
  const key = { userId: userIdOf(access), key: prefixOf(resource) + id };
  await runtime().prisma.preference.upsert({
    where: { userId_key: key },
    create: { ...key, value },
    update: { value },
  });
  return { items: await readSavedLists(access, resource) };
}

export async function removeList(access: Access, resource: Resource, id: string): Promise<{ items: SavedList[] }> {
  await runtime().prisma.preference.deleteMany({
    where: { userId: userIdOf(access), key: prefixOf(resource) + id.replace(/\W/g, "") },
  });
  return { items: await readSavedLists(access, resource) };
}
