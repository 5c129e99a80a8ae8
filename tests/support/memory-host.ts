import { routes } from "@/lib/server/host/generated/routes";
import { routerFor } from "@/lib/server/http/route-table";

const findRoute = routerFor(routes);

/** Answers a request with the application's own route handlers, and no port. */
export async function handle(request) {
  const { pathname, host } = new URL(request.url);
  request.headers.set("host", host);
  const { route, parameters } = findRoute(pathname);
  const handler = (await route.load())[request.method === "HEAD" ? "GET" : request.method];
  return handler(request, { params: Promise.resolve(parameters) });
}
