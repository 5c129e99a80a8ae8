// Writes the lists that follow from which files there are, so that adding or deleting a file is all it takes.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { root } from "./run.mjs";

/**
 * @param {string} folder from the root
 * @param {RegExp} pattern for the path within the folder
 * @returns {string[]} as they are imported
 */
function modulesIn(folder, pattern) {
  const paths = readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map((path) =>
    path.replaceAll("\\", "/"),
  );
  return paths
    .filter((path) => pattern.test(path))
    .sort()
    .map((path) => `@/${folder}/${path.replace(/\.tsx?$/, "")}`);
}

/**
 * @param {string} path from the root
 * @param {string[]} lines
 */
function writeModule(path, lines) {
  const [file, text] = [join(root, path), ["// Written by scripts/derive-lists.mjs.", ...lines, ""].join("\n")];
  if (existsSync(file) && readFileSync(file, "utf8") === text) return;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

export function deriveLists() {
  const messages = modulesIn("lib/messages/en", /^[\w-]+\.ts$/);
  writeModule("lib/messages/generated/en.ts", [
    ...messages.map((path, at) => `import m${at} from "${path}";`),
    `export const english = { ${messages.map((path, at) => `"${basename(path)}": m${at}`).join(", ")} };`,
  ]);

  const declared = modulesIn("lib/resources/declared", /^[\w-]+\.ts$/);
  writeModule("lib/resources/generated/declarations.ts", [
    ...declared.map((path, at) => `import * as m${at} from "${path}";`),
    `const files: Record<string, object | string>[] = [${declared.map((_, at) => `m${at}`).join(", ")}];`,
    "export const declarations = files.flatMap((file) => Object.values(file));",
  ]);

  const routes = modulesIn("app", /\/route\.ts$/);
  writeModule("lib/server/host/generated/routes.ts", [
    'import type { Route } from "@/lib/server/http/route-table";',
    "export const routes: Route[] = [",
    // next-auth needs a request of Next's own, so its route is left to Next.
    ...routes
      .filter((path) => !path.startsWith("@/app/api/auth/"))
      .map((path) => `  { path: "${path.slice("@/app".length, -"/route".length)}", load: () => import("${path}") },`),
    "];",
  ]);

  const sections = modulesIn("app/(portal)", /\/employee-section\.tsx$/);
  writeModule("app/(portal)/[resource]/[id]/generated/sections.ts", [
    'import type { EmployeeSection } from "@/lib/server/http/pages/employee-section";',
    ...sections.map((path, at) => `import m${at} from "${path}";`),
    `export const employeeSections: EmployeeSection[] = [${sections.map((_, at) => `m${at}`).join(", ")}];`,
  ]);
}
