/** `typedValue` in the database's queries tests for the same. */
const SCHEME = /^https?:\/\//i;
/** Its last label has letters only, so that `1.5` is no host. */
const BARE_HOST = /^(?:[\p{L}\p{N}][\p{L}\p{M}\p{N}-]*\.)+\p{L}[\p{L}\p{M}]+(?::\d+)?(?:[/?#]|$)/u;
/** With no `user@` before the host, which makes a link seem to lead elsewhere. */
const AFTER_SCHEME = /^[^\s\p{C}\\/?#@]+(?:[/?#][^\s\p{C}]*)?$/u;

/** People leave the scheme out: `www.example.com`, `linkedin.com/in/ada`. Any other text stays as it is. */
export const withScheme = (text: string): string => (BARE_HOST.test(text) ? `https://${text}` : text);

export const isWebAddress = (text: string): boolean =>
  SCHEME.test(text) && AFTER_SCHEME.test(text.replace(SCHEME, "")) && URL.canParse(text);
