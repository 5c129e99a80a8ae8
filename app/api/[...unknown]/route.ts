import { endpoint } from "@/lib/server/http/endpoint";
import { noSuchRoute } from "@/lib/server/http/request-context";
import { route } from "@/lib/server/http/route";

const notFound = endpoint(
  { public: true, answers: "nothing", query: () => undefined, describe: { leftOut: "fallback" } },
  () => {
    throw noSuchRoute();
  },
);

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: notFound,
  POST: notFound,
  PUT: notFound,
  PATCH: notFound,
  DELETE: notFound,
});
