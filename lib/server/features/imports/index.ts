import { t } from "@/lib/messages/translate";
import type { Feature } from "@/lib/server/core/feature";
import { runImportJob } from "./import-job";

export const imports: Feature = {
  name: "imports",
  jobs: { import: runImportJob, "dry run": runImportJob },
  wordings: {
    "import-profiles": {
      mapping: {
        parts: (mapping: Record<string, string | null>) =>
          Object.entries(mapping).map(([header, field]) => [header, field || t("import-profiles.leftOut")]),
      },
      options: { parts: (options: object) => Object.entries(options).map(([name, value]) => [name, String(value)]) },
      headers: { parts: (headers: string[], { label }) => [[label, headers.join(", ")]] },
    },
  },
};
