import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** One of Debian's programs, as a function from its input to its output. Undefined where it is not installed. */
function program(name, ...usual) {
  if (!process.env.PATH.split(delimiter).some((folder) => existsSync(join(folder, name)))) return undefined;
  return (input, ...words) => execFileSync(name, [...words, ...usual], { input, encoding: "utf8", maxBuffer: 2 ** 28 });
}

export const xmllint = program("xmllint", "-");
export const pdftotext = program("pdftotext", "-layout", "-", "-");
export const curl = program("curl");
export const goaccess = program("goaccess");
export const hasProgram = (name) => !!program(name);
export const hasNginx = !!program("nginx");
