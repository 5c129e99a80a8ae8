import { signIn as nextAuthSignIn, signOut as nextAuthSignOut } from "next-auth/react";
import { describeRefusal, INTENT_COOKIE } from "@/lib/resources/account";
import { Problem } from "@/lib/resources/problem";
import { api } from "./api";

// Each ends in a full page load, which drops everything that the browser had cached for the user before.

export async function signIn(email: unknown, password: unknown, returnTo: string): Promise<void> {
  const { error, code } = await nextAuthSignIn("credentials", { email, password, redirect: false, redirectTo: "/" });
  if (error) throw new Problem(401, describeRefusal(code ?? error));
  location.assign(returnTo);
}

export async function signInAt(
  provider: string,
  returnTo: string,
  intent?: "link" | `invitation:${string}`,
): Promise<void> {
  document.cookie = `${INTENT_COOKIE}=${intent ?? ""}; path=/api/auth; max-age=${intent ? 900 : 0}; samesite=lax${location.protocol === "https:" ? "; secure" : ""}`;
  await nextAuthSignIn(provider, { redirectTo: returnTo });
}

export async function signOut({ everywhere = false }): Promise<void> {
  if (everywhere) await api("DELETE", "me/sessions");
  await nextAuthSignOut({ redirect: false, redirectTo: "/" });
  location.assign("/login");
}
