import type { FhirResource } from "@/lib/formats/fhir/definitions";
import type { Access } from "@/lib/server/core/access/access";
import type { Queryable } from "@/lib/server/platform/db/sql";

/** One request to the FHIR API, or one entry of a Bundle. */
export interface Call {
  method: string;
  /** The parts of the address below the base. */
  segments: string[];
  parameters: URLSearchParams;
  /** Reads what was sent, which must be a valid resource of this type. */
  resource: (type: string) => Promise<FhirResource>;
  /** Where in the Bundle the entry stands. */
  place?: string;
  /** The name by which other entries refer to this one. */
  fullUrl?: string | undefined;
  ifMatch?: string | null | undefined;
  ifNoneMatch?: string | null | undefined;
  ifNoneExist?: string | null | undefined;
}

/** What holds for all the calls of one request. */
export interface Session {
  access: Access;
  /** The pool, or the transaction that the calls share. */
  db: Queryable;
  /** The absolute address of `/fhir`. */
  base: string;
  /** From `Prefer: handling=strict`. */
  isStrict: boolean;
  /** From `Prefer: return=`. */
  returning: string | undefined;
}
