import { Problem } from "@/lib/messages/problem";
import type { RecordData } from "@/lib/resources/model/resource";

/** Someone else changed these fields first, and this is the record as they left it. */
export interface Clash {
  current: RecordData;
  fields: string[];
}

export function clashIn(error: unknown): Clash | undefined {
  const { current, fields } = error instanceof Problem ? (error.members as Partial<Clash>) : {};
  return current && fields ? { current, fields } : undefined;
}
