// next-auth's own client is not used: where a request fails, it leaves the page or does nothing.
import { toast } from "sonner";
import { describeRefusal, INTENT_COOKIE } from "@/lib/contracts/account";
import { messageOf, Problem } from "@/lib/messages/problem";
import { message, t, type Message } from "@/lib/messages/translate";
import { api } from "./api";
import { mayLeave } from "./use-leave-warning";

/** Longer than the server waits for a provider, so that its answer comes first. */
const PATIENCE_MS = 20_000;

const inTime = (): AbortSignal => AbortSignal.timeout(PATIENCE_MS);

const refused = (code: string): Message => ({ code, args: undefined, text: describeRefusal(code) });

/** Posts one of next-auth's forms, and gives the address that it leads to. */
async function submit(action: string, fields: Record<string, string> = {}): Promise<string> {
  const signal = inTime();
  const { csrfToken } = (await api<{ csrfToken: string }>("GET", "auth/csrf", { signal })).data;
  const { data } = await api<{ url: string }>("POST", `auth/${action}`, {
    body: new URLSearchParams({ callbackUrl: "/", ...fields, csrfToken }),
    headers: { "X-Auth-Return-Redirect": "1" },
    signal,
  });
  const { searchParams } = new URL(data.url);
  const refusal = searchParams.get("code") ?? searchParams.get("error");
  if (refusal) throw new Problem(401, refused(refusal));
  return data.url;
}

/**
 * A full page load, which drops everything that the browser had cached for the user before. It is pending for as long as
 * this page is still shown, fails if the other does not come, and is done if the browser's Back returns here.
 */
function leaveFor(address: string, failure: Message): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      stop();
      reject(new Problem(0, failure));
    }, PATIENCE_MS);
    addEventListener("pagehide", () => clearTimeout(timer), { once: true });
    addEventListener("pageshow", ({ persisted }) => persisted && resolve());
    location.assign(address);
  });
}

export async function signIn(email: unknown, password: unknown, returnTo: string): Promise<void> {
  await submit("callback/credentials", { email: String(email), password: String(password) });
  await leaveFor(returnTo, message("client.session.nextPageFailed"));
}

export async function signInAt(
  provider: string,
  returnTo: string,
  intent?: "link" | `invitation:${string}`,
): Promise<void> {
  document.cookie = `${INTENT_COOKIE}=${intent ?? ""}; path=/api/auth; max-age=${intent ? 900 : 0}; samesite=lax${location.protocol === "https:" ? "; secure" : ""}`;
  await leaveFor(await submit(`signin/${provider}`, { callbackUrl: returnTo }), refused("unreachable"));
}

async function endSessions(everywhere: boolean): Promise<void> {
  if (everywhere) await api("DELETE", "me/sessions", { signal: inTime() });
  await submit("signout");
}

/** It shows its own progress, since the menu that it is chosen from has closed. */
export function signOut({ everywhere = false, then = "/login" } = {}): void {
  if (!mayLeave()) return;
  const id = toast.loading(t("client.session.signingOut"), { id: "sign-out" });
  endSessions(everywhere).then(
    () => location.assign(then),
    (error: unknown) =>
      toast.error(t("client.session.signOutFailed", { reason: messageOf(error) }), { id, duration: 15_000 }),
  );
}
