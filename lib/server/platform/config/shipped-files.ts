import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { createRequire } from "node:module";

export interface ShippedFiles {
  fonts: { regular: string; bold: string };
  swaggerUi: string;
}

/** Files that packages bring and that are read at run time. Only the host can find them: Next's bundles have no paths. */
export function findShippedFiles(): ShippedFiles {
  const find = (name: string): string => createRequire(import.meta.url).resolve(name);
  return {
    fonts: {
      regular: find("@expo-google-fonts/inter/400Regular/Inter_400Regular.ttf"),
      bold: find("@expo-google-fonts/inter/600SemiBold/Inter_600SemiBold.ttf"),
    },
    swaggerUi: dirname(find("swagger-ui-dist/package.json")),
  };
}

/** The folder that Muster is installed in, whether this runs from the source or from the command's bundle. */
export function packageRoot(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, "package.json"))) folder = dirname(folder);
  return folder;
}
