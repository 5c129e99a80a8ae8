import * as z from "zod";
import { Problem } from "@/lib/messages/problem";
import type { Resource } from "@/lib/resources/model/resource";
import { parseRecord, parseShape } from "@/lib/resources/schemas/schema";
import { limits } from "@/lib/resources/values/limits";
import type { Access } from "../access/access";
import type { Edit, Precondition } from "../draft";
import { writeRecord, type WrittenRecord } from "./write-record";

export const countingNumber = z.int().min(1).max(limits.id);
const versioned = z.object({ version: countingNumber.nullish() });

export function parseUpdate(resource: Resource, id: number, input: unknown, ifMatch?: Precondition["ifMatch"]): Edit {
  const values = parseRecord(resource, input);
  const version = parseShape(versioned, input).version ?? undefined;
  return { action: "update", resource, id, values, precondition: { ifMatch, version } };
}

/** Changes the fields that the input names. */
export function updateRecord(
  access: Access,
  resource: Resource,
  id: number,
  input: unknown,
  ifMatch?: Precondition["ifMatch"],
): Promise<WrittenRecord> {
  return writeRecord(access, parseUpdate(resource, id, input, ifMatch));
}

/** Replaces every field that the caller may edit. */
export function replaceRecord(
  access: Access,
  resource: Resource,
  id: number,
  input: unknown,
  ifMatch?: Precondition["ifMatch"],
): Promise<WrittenRecord> {
  const edit = parseUpdate(resource, id, input, ifMatch);
  if (!ifMatch && !edit.precondition?.version) {
    throw new Problem(428, "Say which version you are replacing: send If-Match, or `version` in the body.");
  }
  return writeRecord(access, { ...edit, replace: true });
}
