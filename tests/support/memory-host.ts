const routeFiles = import.meta.glob("../../app/{api,fhir}/**/route.ts");

/** Next.js's order: a fixed segment before a dynamic one, and that before a catch-all. */
const rank = (segment) => (segment.startsWith("[...") ? 2 : Number(segment.startsWith("[")));

const routes = Object.entries(routeFiles)
  .map(([file, load]) => {
    const segments = file.split("/").slice(3, -1);
    const pattern = segments.map((s) =>
      s.replace(/^\[\.\.\.(\w+)\]$/, "(?<$1>.+)").replace(/^\[(\w+)\]$/, "(?<$1>[^/]+)"),
    );
    return { load, order: segments.map(rank).join(""), pattern: new RegExp(`^/${pattern.join("/")}$`) };
  })
  .sort((a, b) => a.order.localeCompare(b.order));

/** Answers a request with the application's own route handlers, and no port. */
export async function handle(request) {
  const { pathname, host } = new URL(request.url);
  request.headers.set("host", host);
  const { load, pattern } = routes.find((route) => route.pattern.test(pathname));
  const handler = (await load())[request.method === "HEAD" ? "GET" : request.method];
  return handler(request, { params: Promise.resolve({ ...pattern.exec(pathname).groups }) });
}
