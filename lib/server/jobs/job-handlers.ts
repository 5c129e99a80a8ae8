import { runImportJob } from "../imports/import-job";
import type { JobHandler } from "./jobs";

/** By a job's kind. */
export const jobHandlers: Record<string, JobHandler> = { import: runImportJob };
