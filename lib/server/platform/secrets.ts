import { createCipheriv, createDecipheriv, createHash, createHmac, hkdfSync, randomBytes } from "node:crypto";
import { runtime } from "./runtime";

const [IV_BYTES, TAG_BYTES] = [12, 16];

/** Far beyond any email, password or name, however it is composed. Normalising takes quadratic time, so this comes first. */
export const isOverlong = (text: string): boolean => text.length > 1_000;

export const newToken = (): string => randomBytes(24).toString("base64url");

/** For random tokens, which are too long to guess and so need neither salt nor a slow hash. */
export const hashToken = (token: string): string => createHash("sha256").update(token).digest("hex");

const keyFor = (use: string): Buffer => Buffer.from(hkdfSync("sha256", runtime().secret, "", `muster ${use}`, 32));

/** Stands for a text that could be guessed, such as one that holds a password. */
export const fingerprint = (text: string): string =>
  createHmac("sha256", runtime().secret).update(text).digest("base64url");

/** Encrypts a secret that must be read again, under a key derived from `AUTH_SECRET`. */
export function seal(text: string): string {
  const iv = randomBytes(IV_BYTES);
  const cipher = createCipheriv("aes-256-gcm", keyFor("sealing"), iv);
  const body = Buffer.concat([cipher.update(text), cipher.final()]);
  return Buffer.concat([iv, cipher.getAuthTag(), body]).toString("base64");
}

/** Undefined if it was sealed under another `AUTH_SECRET`. */
export function unseal(sealed: string): string | undefined {
  const bytes = Buffer.from(sealed, "base64");
  const decipher = createDecipheriv("aes-256-gcm", keyFor("sealing"), bytes.subarray(0, IV_BYTES));
  decipher.setAuthTag(bytes.subarray(IV_BYTES, IV_BYTES + TAG_BYTES));
  try {
    return Buffer.concat([decipher.update(bytes.subarray(IV_BYTES + TAG_BYTES)), decipher.final()]).toString();
  } catch {
    return undefined;
  }
}
