import { SHORTEST_PASSWORD } from "@/lib/resources/schemas/rules";
import { normalised } from "@/lib/resources/values/unicode";

/** The list leaves out what its makers find by rule: `88888888`, `abababab`, `abcdefgh`, `98765432`. */
const REPEATS = /^(.{1,4})\1+$/su;
const RUNS = ["abcdefghijklmnopqrstuvwxyz", "01234567890", "09876543210"];

let common: Promise<Set<string>> | undefined;

/** Loaded at the first new password, since most processes never see one. */
async function loadCommon(): Promise<Set<string>> {
  const { dictionary } = await import("@zxcvbn-ts/language-common");
  return new Set(dictionary["passwords-common"].filter(({ length }) => length >= SHORTEST_PASSWORD));
}

/** For a password that is being chosen, and has passed its field's rules. Those in use are never judged. */
export async function isCommonPassword(password: string): Promise<boolean> {
  const plain = normalised(password, "NFKC").toLowerCase();
  return REPEATS.test(plain) || RUNS.some((run) => run.includes(plain)) || (await (common ??= loadCommon())).has(plain);
}
