import type { Access } from "@/lib/server/core/access/access";
import { accessOfKeyHash } from "@/lib/server/core/access/load-access";
import { hashToken } from "@/lib/server/platform/secrets";

export const KEY_PREFIX = "muster_";
export const looksLikeKey = (text: string): boolean => /^muster_[\w-]{32}$/.test(text);

export const accessOfKey = (key: string): Promise<Access | undefined> => accessOfKeyHash(hashToken(key));
