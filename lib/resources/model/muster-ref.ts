import { limits } from "../values/limits";

/** The last column of an exported sheet. It ties a row to the record and the version that it was exported from. */
export const MUSTER_REF = "musterRef";

export interface MusterRef {
  /** Of the installation. */
  mark: string;
  resource: string;
  id: number;
  version: number;
  /** Tells two records with one id apart, as in two copies of one database. */
  birth: string;
}

export const birthOf = ({ createdAt }: { createdAt: string }): string => (Date.parse(createdAt) % 36 ** 4).toString(36);

export const formatRef = ({ mark, resource, id, version, birth }: MusterRef): string =>
  `${mark}/${resource}/${id}/${version}/${birth}`;

export function parseRef(text: string): MusterRef | undefined {
  const [, mark, resource, id, version, birth = ""] =
    /^(m[\da-f]+)\/([a-z-]+)\/([1-9]\d*)\/([1-9]\d*)\/(\w+)$/.exec(text.trim().toLowerCase()) ?? [];
  if (!mark || !resource || Math.max(Number(id), Number(version)) > limits.id) return undefined;
  return { mark, resource, id: Number(id), version: Number(version), birth };
}
