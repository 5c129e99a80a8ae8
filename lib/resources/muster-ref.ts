import { limits } from "./limits";

/** The last column of an exported sheet. It ties a row to the record and the version that it was exported from. */
export const MUSTER_REF = "musterRef";

export interface MusterRef {
  /** Of the installation. */
  mark: string;
  resource: string;
  id: number;
  version: number;
}

export const formatRef = ({ mark, resource, id, version }: MusterRef): string => `${mark}/${resource}/${id}/${version}`;

export function parseRef(text: string): MusterRef | undefined {
  const [, mark, resource, id, version] =
    /^(m[\da-f]+)\/([a-z-]+)\/([1-9]\d*)\/([1-9]\d*)$/.exec(text.trim().toLowerCase()) ?? [];
  if (!mark || !resource || Math.max(Number(id), Number(version)) > limits.id) return undefined;
  return { mark, resource, id: Number(id), version: Number(version) };
}
