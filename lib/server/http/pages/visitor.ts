import Negotiator from "negotiator";
import { headers } from "next/headers";
import { cache } from "react";
import { INTEGRATIONS, type Action, type View } from "@/lib/resources/model/view";
import { flattenViews, viewTree } from "@/lib/resources/views";
import type { Access } from "@/lib/server/core/access/access";
import { enabledResources, isDisabled } from "@/lib/server/core/feature";
import { noteInExchange } from "@/lib/server/platform/log/exchange";
import { accessOfSessionCookie } from "../authenticate";

/** The user of this request, shared by its layout and its page. They may still owe a second factor. */
export const currentAccess = cache(async (): Promise<Access | undefined> => {
  const access = await accessOfSessionCookie(await headers());
  noteInExchange({ user: access?.actor.emailAddress });
  return access;
});

/** The server's HTML and the browser must write dates and numbers alike, so both go by this. */
export async function currentLocale(): Promise<string> {
  const negotiator = new Negotiator({ headers: { "accept-language": (await headers()).get("accept-language") ?? "" } });
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(negotiator.languages().slice(0, 1))[0] ?? "en";
  } catch {
    return "en";
  }
}

export const mayOpen = (access: Access, view: string): boolean => !isDisabled(view) && access.can(view, "read");

export function visibleViews(access: Access, tree: readonly View[] = viewTree): View[] {
  return tree.flatMap((view) => {
    const children = visibleViews(access, view.children ?? []);
    // The API reference stands under Integrations, and is for every user.
    const isShown =
      view.actions.length === 0 ? children.length > 0 || view.path === INTEGRATIONS : mayOpen(access, view.path);
    return isShown ? { ...view, children } : children;
  });
}

/** For the pages that show records of every kind. */
export function actionsByResource(access: Access): Record<string, Action[]> {
  const order = flattenViews().map(({ path }) => path);
  const resources = enabledResources(access)
    .filter(({ isReadOnly }) => !isReadOnly)
    .sort((a, b) => order.indexOf(a.view) - order.indexOf(b.view));
  return Object.fromEntries(resources.map((resource) => [resource.name, access.abilities(resource).actions]));
}

export const firstVisiblePath = (access: Access, below = "/"): string | undefined =>
  flattenViews().find(({ path }) => path.startsWith(below) && mayOpen(access, path))?.path;
