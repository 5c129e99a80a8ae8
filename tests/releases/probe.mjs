// Preloaded into one run of the command. It notes the help of every subcommand, which would otherwise take a process
// each, and the variables that are read.
import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";

const { Command } = await import(pathToFileURL(join(dirname(process.argv[1]), "../node_modules/commander/esm.mjs")));
const [file, help, variables] = [process.env.PROBE_FILE, {}, new Set()];

function noteHelp(command, name) {
  help[name] = command.configureHelp({ helpWidth: 1_000 }).helpInformation();
  for (const child of command.commands) noteHelp(child, `${name} ${child.name()}`);
}

const { parseAsync } = Command.prototype;
Command.prototype.parseAsync = function (...words) {
  noteHelp(this, this.name());
  return parseAsync.apply(this, words);
};

// Only what Muster itself reads counts, since a library may copy the whole environment.
process.env = new Proxy(process.env, {
  get(all, name) {
    if (/muster\.mjs|\/dist\/parts\//.test(new Error().stack.split("\n")[2])) variables.add(String(name));
    return all[name];
  },
  set: (all, name, value) => Reflect.set(all, name, value),
});
process.on("exit", () => writeFileSync(file, JSON.stringify({ help, variables: [...variables].sort() })));
