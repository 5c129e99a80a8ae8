// What belongs to no feature: health, the API's description, and the answer to an unknown address.
import { EVERYONE, SIGNED_IN, type Case } from "./cases";

export const cases: Case[] = [
  { route: "GET /api/health", who: EVERYONE, arrange: () => ({ gives: { status: "ok" } }) },
  { route: "GET /api/openapi.json", who: SIGNED_IN, arrange: () => ({ gives: '"/api/me"' }) },
  { route: "GET /api/docs", who: SIGNED_IN, arrange: () => ({ gives: "swagger-ui" }) },
  {
    route: "GET /api/docs/[file]",
    who: SIGNED_IN,
    arrange: () => ({ at: { file: "start.js" }, gives: "SwaggerUIBundle" }),
  },
  ...["GET", "POST", "PUT", "PATCH", "DELETE"].flatMap((method) =>
    ["/api", "/api/[...unknown]"].map((path) => ({
      route: `${method} ${path}`,
      who: EVERYONE,
      status: 404,
      arrange: () => ({ at: { unknown: "a/b/c/d" }, gives: "The API has nothing at this address." }),
    })),
  ),
];
