import { Problem } from "@/lib/messages/problem";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

const notFound = endpoint({ public: true, answers: "nothing", query: () => undefined }, () => {
  throw new Problem(404, "The API has nothing at this address.");
});

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: notFound,
  POST: notFound,
  PUT: notFound,
  PATCH: notFound,
  DELETE: notFound,
});
