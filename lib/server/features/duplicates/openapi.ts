import { REASONS } from "@/lib/contracts/duplicates";
import { ANY_OBJECT, ID, listOf, NOW, objectOf, pageOf, pageWith, type Gives } from "@/lib/contracts/openapi";
import type { Resource } from "@/lib/resources/model/resource";
import type { Takes } from "@/lib/server/http/description";
import { mergeRequest } from "./merge-records";

export function duplicatesOf({ title, example }: Resource): Gives {
  const name = Object.fromEntries(title.map((part) => [part, example?.created[part]]));
  const record = (id: number): object => ({ id, ...name, version: 1, createdAt: NOW, updatedAt: NOW });
  return {
    description: "A page of pairs",
    schema: pageOf(
      objectOf({ ids: listOf(ID), reason: { type: "string", enum: REASONS }, records: listOf(ANY_OBJECT) }),
    ),
    example: pageWith({ ids: [7, 8], reason: "name", records: [record(7), record(8)] }),
  };
}

export const MERGING: Takes = { parsedBy: mergeRequest, example: { from: 8, take: [] } };
