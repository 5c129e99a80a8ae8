import type { Metadata } from "next";
import { headers } from "next/headers";
import { notFound, redirect, unstable_rethrow } from "next/navigation";
import type { ReactNode } from "react";
import { loginPath } from "@/lib/contracts/return-path";
import { Problem } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { pathOf, type Resource } from "@/lib/resources/model/resource";
import { resourceOfPage } from "@/lib/resources/registry";
import { exchanges, noteInExchange, type Exchange } from "@/lib/server/platform/log/exchange";
import { logError } from "@/lib/server/platform/log/log";
import { admit, callerOf } from "../admit";
import { PATH_HEADER } from "../path-header";
import { withPermission, type Permission } from "../permission";
import { RequestContext, type RouteParameters } from "../request-context";
import { currentAccess } from "./visitor";

export interface PageProps {
  params: Promise<RouteParameters>;
}

type PageContext = Pick<RequestContext, "access" | "resource" | "id" | "url">;

function refuse(refusal: Exchange["refusal"], location: string): never {
  noteInExchange({ refusal });
  redirect(location);
}

/** The one way to declare a page. Whoever lacks the permission is sent to sign in, and `render` never runs. */
export function page(
  permission: Permission,
  render: (context: PageContext) => ReactNode | Promise<ReactNode>,
): (props: PageProps) => Promise<ReactNode> {
  async function Page({ params }: PageProps): Promise<ReactNode> {
    const [requestHeaders, closed] = [await headers(), exchanges.getStore()?.closed];
    const path = requestHeaders.get(PATH_HEADER) ?? "/";
    const segments = await params;
    const resource = resourceOfPage(String(segments.resource))?.name;
    const context = new RequestContext(new Request(`http://muster.invalid${path}`), { ...segments, resource });
    try {
      context.requireEnabled();
      const destination = "signingIn" in permission ? context.url.searchParams.get("returnTo") : path;
      if (!("public" in permission))
        context.caller = (await currentAccess()) ?? refuse("notSignedIn", loginPath(destination));
      if (context.caller?.awaits && !("signingIn" in permission))
        refuse("notSignedIn", loginPath(path).replace("/login", "/login/second-factor"));
      if ("action" in permission) {
        const { access, url } = context;
        const { view } = "view" in permission ? permission : context.resource;
        const home = "view" in permission ? view : pathOf(context.resource);
        if (!`${url.pathname}/`.toLowerCase().startsWith(`${home}/`)) notFound();
        const missing = (["read", permission.action] as const).find((action) => !access.can(view, action));
        if (missing) refuse("notAllowed", loginPath(path, { denied: view, action: missing }));
      }
      const caller = callerOf(context.caller, requestHeaders);
      return await admit(caller, { isWrite: false, signal: closed }, () => render(context));
    } catch (error) {
      if (closed?.aborted) return null;
      if (error instanceof Problem && [400, 404].includes(error.status)) notFound();
      unstable_rethrow(error);
      // The digest is all of an error that Next.js passes on to the browser.
      throw Object.assign(new Error("The page failed."), { digest: logError(`GET ${context.url.pathname}`, error) });
    }
  }
  return withPermission(Page, permission);
}

/** A `generateMetadata` for a resource's page. It runs before the permission is checked, so it shows no record. */
export function pageTitle(titleFor: (resource: Resource) => string): (props: PageProps) => Promise<Metadata> {
  return async ({ params }) => {
    const resource = resourceOfPage(String((await params).resource));
    return { title: resource ? titleFor(resource) : t("http.notFoundTitle") };
  };
}
