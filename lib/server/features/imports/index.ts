import type { Feature } from "@/lib/server/core/feature";
import { runImportJob } from "./import-job";

export const imports: Feature = { name: "imports", jobs: { import: runImportJob, "dry run": runImportJob } };
