import { PORTAL_HEADER } from "@/lib/resources/portal-header";
import { api } from "./api";

export function saveAs(href: string, name = ""): void {
  Object.assign(document.createElement("a"), { href, download: name }).click();
}

/** The browser itself fetches the file, straight to disk. It would save a refusal too, so that is asked about first. */
export async function download(path: string): Promise<void> {
  const asked = await fetch(`/api/${path}`, { method: "HEAD", headers: { [PORTAL_HEADER]: "1" } }).catch(
    () => undefined,
  );
  // Only the answer to a GET says why.
  if (!asked?.ok) await api("GET", path);
  saveAs(`/api/${path}`);
}
