import { createRequire } from "node:module";
import { dirname } from "node:path";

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
