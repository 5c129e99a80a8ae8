// An import that runs in the background. Its rows wait in the job's parts, so any instance can take it up.
import type { JobState } from "@/lib/contracts/job";
import type { Table } from "@/lib/formats/base/formatter";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import type { Resource } from "@/lib/resources/model/resource";
import { Access, type Actor } from "@/lib/server/core/access/access";
import { accessOfUser } from "@/lib/server/core/access/load-access";
import { enqueue } from "@/lib/server/core/jobs";
import type { JobHandler } from "@/lib/server/platform/jobs/job-runner";
import { runtime } from "@/lib/server/platform/runtime";
import { importUpload } from "./import-table";
import type { ImportOptions } from "./options/import-options";
import { optionsOf } from "./options/profiles";
import { readUpload, type Upload } from "./sheet/upload";

interface Payload {
  resource: string;
  /** The request's own, which holds the options. */
  query: string;
  source: Actor["source"];
  upload: Omit<Upload, "parts">;
}

export async function enqueueImport(
  access: Access,
  resource: Resource,
  table: Table,
  options: ImportOptions,
  query: string,
): Promise<JobState> {
  access.require(resource, "import");
  const { parts, ...upload } = await readUpload(table, options);
  return enqueue(
    access,
    options.dryRun ? "dry run" : "import",
    { resource: resource.name, query, source: access.actor.source, upload } satisfies Payload,
    parts,
  );
}

/** It runs with the rights that the importer has by then. */
export const runImportJob: JobHandler = async ({ userId, payload, parts, signal, onProgress, finish }) => {
  const { resource: name, query, source, upload } = payload as Payload;
  const user = userId === null ? undefined : await accessOfUser(runtime().pool, userId);
  if (!user) throw new Problem(403, message("imports.refused.inactiveAccount"));
  const access = new Access({ ...user.actor, source }, user.grants, user.catalog);
  const resource = access.resourceNamed(name);
  const options = { ...(await optionsOf(access, resource, new URLSearchParams(query))), signal, onProgress };
  await importUpload(access, resource, { ...upload, parts }, options, { beforeCommit: finish });
};
