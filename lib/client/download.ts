import { PORTAL_HEADER } from "@/lib/contracts/portal";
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

const KEPT_MS = 60_000;

/** For the answer to a POST, which the browser cannot fetch by itself. It keeps the name that the server gave. */
export async function saveBlob(response: Response): Promise<void> {
  const href = URL.createObjectURL(await response.blob());
  saveAs(href, /filename="([^"]+)"/.exec(response.headers.get("Content-Disposition") ?? "")?.[1]);
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}
