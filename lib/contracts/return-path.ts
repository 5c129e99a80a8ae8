/** The address to go back to after signing in, if it is a page of this site. */
export function safeReturnPath(candidate: unknown): string | undefined {
  const site = "http://muster.invalid";
  if (typeof candidate !== "string" || !candidate.startsWith("/") || !URL.canParse(candidate, site)) return undefined;
  const url = new URL(candidate, site);
  url.searchParams.delete("_rsc");
  const staysHere = url.origin === site && !url.pathname.startsWith("//");
  return staysHere && !/^\/login(\/|$)/.test(url.pathname) ? url.pathname + url.search : undefined;
}

export function loginPath(returnTo: unknown, more: Record<string, string> = {}): string {
  const path = safeReturnPath(returnTo);
  const query = new URLSearchParams({ ...(path && path !== "/" && { returnTo: path }), ...more }).toString();
  return query ? `/login?${query}` : "/login";
}
