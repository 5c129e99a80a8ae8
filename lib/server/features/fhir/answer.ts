import type { FhirResource } from "@/lib/formats/fhir/definitions";
import { success } from "@/lib/formats/fhir/operation-outcome";
import { t } from "@/lib/messages/translate";

/** What an interaction comes to, whether it was a request of its own or an entry of a Bundle. */
export interface FhirAnswer {
  status: number;
  resource?: FhirResource | undefined;
  /** The resource is the outcome of a create or an update. */
  isWritten?: boolean;
  changeSetId?: number | undefined;
}

export const weakTag = (version: string | number): string => `W/"${version}"`;

export function versionOf({
  resource,
}: FhirAnswer): { etag: string; lastModified: string; location: string } | undefined {
  const { versionId, lastUpdated } = resource?.meta ?? {};
  if (!resource?.id || !versionId || !lastUpdated) return undefined;
  const location = `${resource.resourceType}/${resource.id}/_history/${versionId}`;
  return { etag: weakTag(versionId), lastModified: lastUpdated, location };
}

/** `returning` is the value of `Prefer: return=`. */
export function bodyOf(
  { status, resource, isWritten }: FhirAnswer,
  returning: string | undefined,
): FhirResource | undefined {
  if (status === 304 || (isWritten && returning === "minimal")) return undefined;
  if (!isWritten || returning !== "operationoutcome") return resource;
  return success(
    t("fhir.write.done", {
      type: resource?.resourceType ?? "",
      id: resource?.id ?? "",
      version: resource?.meta?.versionId ?? "",
    }),
  );
}

/** FHIR has no empty lists. */
export const listOrNone = <Item>(items: Item[]): Item[] | undefined => (items.length > 0 ? items : undefined);
