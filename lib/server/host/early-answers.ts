// What the host answers itself, because Next.js would answer it with a 500.
import type { IncomingMessage, ServerResponse } from "node:http";
import { Problem } from "@/lib/messages/problem";
import { message, t, type Message } from "@/lib/messages/translate";
import { negotiationOf, protocolAt } from "../http/negotiation";
import { problemResponse } from "../http/problem-response";
import { runtime } from "../platform/runtime";

const awayPage =
  (): string => `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="refresh" content="5"><meta name="color-scheme" content="light dark"><title>Muster</title>
<main style="font: 15px system-ui; max-width: 26rem; margin: 20vh auto; padding: 1rem">
<h1 style="font-size: 1.2rem">${t("http.away.title")}</h1><p>${t("http.away.hint")}</p></main></html>`;

function faultIn({ url = "/", headers }: IncomingMessage): Message | undefined {
  if (headers.host !== undefined && !(/^[\w.:[\]-]+$/.test(headers.host) && URL.canParse(`http://${headers.host}`)))
    return message("http.invalidHost");
  try {
    decodeURIComponent(url.replace(/\?.*/, ""));
    return undefined;
  } catch {
    return message("http.invalidEscape");
  }
}

/** Gives true if it has answered. */
export async function refuseMalformed(request: IncomingMessage, response: ServerResponse): Promise<boolean> {
  const fault = faultIn(request);
  if (!fault) return false;
  const asked = new Request(`http://localhost/${request.url?.slice(1) ?? ""}`);
  const negotiation = negotiationOf(asked.method, new URL(asked.url), request.headers.accept);
  const refusal = await problemResponse(new Problem(400, fault), asked, negotiation);
  response.writeHead(400, Object.fromEntries(refusal.headers)).end(await refusal.text());
  return true;
}

export const isForProtocol = ({ url = "/" }: IncomingMessage): boolean => !!protocolAt(url.replace(/\?.*/, ""));

export const isPage = (request: IncomingMessage): boolean =>
  !/^\/(?:api|_next)\b/.test(request.url ?? "/") && !isForProtocol(request);

/** A page cannot choose its status. The API can, and finds out for itself. */
export async function refusePageWhileAway(request: IncomingMessage, response: ServerResponse): Promise<boolean> {
  if (!isPage(request)) return false;
  const isAway = await runtime().notifications.isDatabaseAway();
  if (isAway)
    response
      .writeHead(503, { "Content-Type": "text/html; charset=utf-8", "Retry-After": "5", "Cache-Control": "no-store" })
      .end(awayPage());
  return isAway;
}
