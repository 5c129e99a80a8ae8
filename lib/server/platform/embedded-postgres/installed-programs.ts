import { readdirSync } from "node:fs";
import { delimiter, isAbsolute, join } from "node:path";

export const debianPrograms = (major: number): string => `/usr/lib/postgresql/${major}/bin`;

/** The `bin` of each folder in `parent` whose name fits, the highest version first. */
function binsIn(parent: string, name: RegExp): string[] {
  try {
    const names = readdirSync(parent).filter((one) => name.test(one));
    return names.sort((a, b) => b.localeCompare(a, "en", { numeric: true })).map((one) => join(parent, one, "bin"));
  } catch {
    return [];
  }
}

/** Where PostgreSQL's programs may be installed: the active conda environment, the PATH, and where packages put them. */
export function placesOfPrograms(): string[] {
  const { CONDA_PREFIX: conda, PATH: path = "", ProgramFiles: programFiles } = process.env;
  const places = [
    ...(conda ? [join(conda, "bin"), join(conda, "Library", "bin")] : []),
    ...path.split(delimiter),
    ...binsIn("/usr/lib/postgresql", /^\d+$/),
    ...binsIn("/usr", /^pgsql-\d+$/),
    ...["/opt/homebrew/opt", "/usr/local/opt"].flatMap((parent) => binsIn(parent, /^postgresql@\d+$/)),
    ...binsIn("/Applications/Postgres.app/Contents/Versions", /^\d+$/),
    ...(programFiles ? binsIn(join(programFiles, "PostgreSQL"), /^\d+$/) : []),
  ];
  return [...new Set(places.filter(isAbsolute))];
}
