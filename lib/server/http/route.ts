import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { endpoint, type Endpoint } from "./endpoint";

export const METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE"] as const;
type Method = (typeof METHODS)[number];

export type Handlers = Record<Method | "OPTIONS", Endpoint>;

/** Completes a route's handlers: the other methods get a 405 with `Allow`. Next.js answers HEAD with GET. */
export function route(handlers: Partial<Record<Method | "OPTIONS", Endpoint>>): Handlers {
  const Allow = [...METHODS.filter((method) => handlers[method]), ...(handlers.GET ? ["HEAD"] : []), "OPTIONS"].join(
    ", ",
  );
  const open = {
    public: true,
    answers: "response",
    query: () => undefined,
    describe: { leftOut: "fallback" },
  } as const;
  const refuse = endpoint(open, ({ request }) => {
    throw new Problem(405, message("http.methodNotAllowed", { method: request.method, allowed: Allow }), {}, { Allow });
  });
  return {
    ...(Object.fromEntries(METHODS.map((method) => [method, handlers[method] ?? refuse])) as Record<Method, Endpoint>),
    OPTIONS: endpoint(open, async ({ request }) => {
      const response =
        (await handlers.OPTIONS?.(request, { params: Promise.resolve({}) })) ?? new Response(null, { status: 204 });
      response.headers.set("Allow", Allow);
      return response;
    }),
  };
}
