// Brings a checkout up to date before a command runs. It uses only Node's own modules until the packages are there.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { brotliCompress, constants } from "node:zlib";
import { deriveLists } from "./derive-lists.mjs";
import { FHIR_DEFINITIONS, writeFhirDefinitions } from "./fhir-definitions.mjs";
import { root, run, runTool } from "./run.mjs";

/**
 * @param {string} path from the root
 * @returns {string[]}
 */
function filesIn(path) {
  if (!statSync(join(root, path)).isDirectory()) return [path];
  const names = readdirSync(join(root, path)).filter((name) => !name.startsWith("."));
  return names.sort().flatMap((name) => filesIn(`${path}/${name}`));
}

/**
 * Does a step unless its output was made from exactly these inputs. Contents are compared, not times, which git and
 * copying both change.
 * @param {{ doing: string, inputs: string[], output: string, make: () => boolean | Promise<boolean> }} step
 */
async function ensure({ doing, inputs, output, make }) {
  const hash = createHash("sha256").update(`${process.platform} ${process.arch}`);
  for (const file of inputs.flatMap(filesIn)) hash.update(file).update(readFileSync(join(root, file)));
  const digest = hash.digest("hex");
  const stamp = join(root, output, ".made-from");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  console.error(`${doing}…`);
  rmSync(stamp, { force: true });
  if (!(await make())) {
    console.error(`${doing} did not finish. The cause is printed above.`);
    process.exit(1);
  }
  writeFileSync(stamp, digest);
}

function install() {
  // No package needs its install script, and Prisma's would download from outside the npm registry.
  const words = ["ci", "--include=dev", "--ignore-scripts", "--loglevel=error", "--no-dry-run", "--no-global"];
  const npm = process.env.npm_execpath;
  return npm?.endsWith("npm-cli.js")
    ? run(process.execPath, [npm, ...words])
    : run("npm", words, { shell: process.platform === "win32" });
}

function generateClient() {
  // Generating does not use the schema engine, but tries to download it unless this names some file.
  const env = { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath };
  return runTool("prisma", ["generate", "--no-hints"], { env });
}

async function compressScripts() {
  const params = { [constants.BROTLI_PARAM_QUALITY]: 10 };
  const files = filesIn(".next/static")
    .filter((file) => /\.(js|css)$/.test(file))
    .map((file) => join(root, file));
  await Promise.all(
    files.map(async (file) =>
      writeFileSync(`${file}.br`, await promisify(brotliCompress)(readFileSync(file), { params })),
    ),
  );
  return true;
}

async function bundleCommand() {
  const { build } = await import("esbuild");
  const options = /** @type {const} */ ({ bundle: true, packages: "external", platform: "node", format: "esm" });
  return build({
    ...options,
    absWorkingDir: root,
    entryPoints: { muster: "lib/server/cli/main.ts" },
    outdir: "dist",
    // A route is loaded when it is first asked for.
    splitting: true,
    outExtension: { ".js": ".mjs" },
    chunkNames: "parts/[name]-[hash]",
  }).then(
    () => true,
    () => false,
  );
}

async function buildPortal() {
  // A running server loads the command's parts as it needs them, so a command such as `backup` leaves the old ones.
  // They go here, where that server's pages are replaced too.
  rmSync(join(root, "dist", "parts"), { recursive: true, force: true });
  const env = { ...process.env, NODE_ENV: /** @type {const} */ ("production") };
  // A Turbopack build links into node_modules, and stops working once it is packed or moved.
  return (await bundleCommand()) && runTool("next", ["build", "--webpack"], { env }) && compressScripts();
}

/**
 * @param {{ pages: boolean, isInstalled?: boolean }} needs whether the production build of the pages and the API is needed
 * too, and whether npm has just installed the packages itself
 */
export async function prepare({ pages, isInstalled = false }) {
  const lock = "package-lock.json";
  await ensure({
    doing: "Installing packages, which takes about a minute",
    inputs: [lock],
    output: "node_modules",
    make: () => isInstalled || install(),
  });
  await ensure({
    doing: "Generating the database client",
    inputs: [lock, "prisma/schema.prisma"],
    output: "lib/server/platform/db/generated",
    make: generateClient,
  });
  await ensure({
    doing: "Reading the definitions of FHIR",
    inputs: [lock, "scripts/fhir-definitions.mjs"],
    output: FHIR_DEFINITIONS,
    make: writeFhirDefinitions,
  });
  deriveLists();
  await ensure({ doing: "Building the command", inputs: [lock, "app", "lib"], output: "dist", make: bundleCommand });
  if (!pages) return;
  await ensure({
    doing: "Building the portal, which takes about a minute",
    inputs: [lock, "app", "components", "lib", "next.config.mjs", "postcss.config.mjs"],
    output: ".next",
    make: buildPortal,
  });
}
