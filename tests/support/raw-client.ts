import { request as http } from "node:http";
import { request as https } from "node:https";
import { Readable } from "node:stream";

/** Like `fetch`, but it takes a certificate to trust, a local address and a `Host`, and follows no redirect. */
export const sendWith =
  (options = {}) =>
  (request) =>
    new Promise((resolve, reject) => {
      const outgoing = (request.url.startsWith("https") ? https : http)(request.url, {
        method: request.method,
        headers: Object.fromEntries(request.headers),
        agent: false,
        servername: "",
        ...options,
      });
      outgoing.on("error", reject).on("response", (incoming) => {
        const headers = Object.entries(incoming.headersDistinct).flatMap(([name, values]) =>
          values.map((value) => [name, value]),
        );
        resolve(
          new Response([204, 304].includes(incoming.statusCode) ? null : Readable.toWeb(incoming), {
            status: incoming.statusCode,
            headers,
          }),
        );
      });
      Readable.from(request.body ?? []).pipe(outgoing);
    });

/** Signs in as a browser's form does. Gives the answer, and the cookies that it set. */
export async function signInThrough(send, origin, { email, password }) {
  const cookiesOf = (response) =>
    response.headers
      .getSetCookie()
      .map((cookie) => cookie.split(";")[0])
      .join("; ");
  const start = await send(new Request(`${origin}/api/auth/csrf`));
  const body = new URLSearchParams({ ...(await start.json()), email, password, callbackUrl: "/persons" });
  const response = await send(
    new Request(`${origin}/api/auth/callback/credentials`, {
      method: "POST",
      body,
      headers: { cookie: cookiesOf(start) },
    }),
  );
  return { response, cookie: cookiesOf(response) };
}
