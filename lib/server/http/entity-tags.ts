import { createHash } from "node:crypto";
import type { Precondition } from "../core/draft";

/**
 * The version, which is all that `If-Match` compares, and a digest of this representation. The digest changes when the
 * version does not: with the format, with the caller's hidden fields, when the manager is renamed.
 */
export function entityTag(version: number, representation: unknown): string {
  const digest = createHash("sha256").update(JSON.stringify(representation)).digest("hex").slice(0, 12);
  return `"${version}-${digest}"`;
}

const tagsIn = (header: string): string[] => header.split(",").map((tag) => tag.trim().replace(/^W\//, ""));

export function readIfMatch(header: string | null | undefined): Precondition["ifMatch"] {
  if (typeof header !== "string") return undefined;
  return header.trim() === "*" ? "any" : tagsIn(header).map((tag) => Number(/^"(\d+)[-"]/.exec(tag)?.[1]));
}

/** Whether the client has this very representation already. */
export function isCached(ifNoneMatch: string | null | undefined, tag: string): boolean {
  return tagsIn(ifNoneMatch ?? "").some((known) => known === tag || known === "*");
}
