import { routes } from "@/lib/server/host/generated/routes";
import { routerFor } from "@/lib/server/http/route-table";

/** The host leaves it to Next.js. */
const SIGN_IN = { path: "/api/auth/[...nextauth]", load: () => import("@/app/api/auth/[...nextauth]/route") };

const findRoute = routerFor([...routes, SIGN_IN]);

/** Answers a request with the application's own route handlers, and no port. */
export async function handle(request) {
  const { pathname, host } = new URL(request.url);
  request.headers.set("host", host);
  const { route, parameters } = findRoute(pathname);
  const handler = (await route.load())[request.method === "HEAD" ? "GET" : request.method];
  return handler(request, { params: Promise.resolve(parameters) });
}
