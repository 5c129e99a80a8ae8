// npm runs this before it packs Muster, and when it installs Muster from git, so that the package comes built.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { prepare } from "./prepare.mjs";
import { root } from "./run.mjs";

// It also runs after `npm ci`, whose caller wants only the packages. `npm start` builds by itself.
if (process.env.npm_command !== "ci") {
  await prepare({
    pages: true,
    isInstalled: process.env.npm_command !== "pack" && existsSync(join(root, "node_modules", "next")),
  });
}
