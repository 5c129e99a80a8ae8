import Negotiator from "negotiator";
import { headers } from "next/headers";
import { cache } from "react";
import { flattenViews, viewTree, type Action, type View } from "@/lib/resources/views";
import type { Access } from "@/lib/server/core/access/access";
import { accessOfCookie, secondsForSecondFactor } from "@/lib/server/features/identity/credentials/sessions";
import { noteInExchange } from "@/lib/server/platform/log/exchange";
import { originOf } from "../client";

/** The user of this request, shared by its layout and its page. They may still owe a second factor. */
export const currentAccess = cache(async (): Promise<Access | undefined> => {
  const requestHeaders = await headers();
  const access = await accessOfCookie(requestHeaders.get("cookie"), originOf(requestHeaders));
  noteInExchange({ user: access?.actor.emailAddress });
  return access;
});

export async function secondsToSignIn(): Promise<number | undefined> {
  const requestHeaders = await headers();
  return secondsForSecondFactor(requestHeaders.get("cookie"), originOf(requestHeaders));
}

/** The server's HTML and the browser must write dates and numbers alike, so both go by this. */
export async function currentLocale(): Promise<string> {
  const negotiator = new Negotiator({ headers: { "accept-language": (await headers()).get("accept-language") ?? "" } });
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(negotiator.languages().slice(0, 1))[0] ?? "en";
  } catch {
    return "en";
  }
}

export function visibleViews(access: Access, tree: readonly View[] = viewTree): View[] {
  return tree.flatMap((view) => {
    const children = visibleViews(access, view.children ?? []);
    const isShown = view.actions.length === 0 ? children.length > 0 : access.can(view.path, "read");
    return isShown ? { ...view, children } : children;
  });
}

/** For the pages that show records of every kind. */
export function actionsByResource(access: Access): Record<string, Action[]> {
  const order = flattenViews().map(({ path }) => path);
  const resources = access.readable
    .filter(({ isReadOnly }) => !isReadOnly)
    .sort((a, b) => order.indexOf(a.view) - order.indexOf(b.view));
  return Object.fromEntries(resources.map((resource) => [resource.name, access.abilities(resource).actions]));
}

export const firstVisiblePath = (access: Access, below = "/"): string | undefined =>
  flattenViews().find(({ path }) => path.startsWith(below) && access.can(path, "read"))?.path;
