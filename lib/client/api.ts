import { PORTAL_HEADER } from "@/lib/resources/portal-header";
import { Problem } from "@/lib/resources/problem";
import { noteWrite } from "./own-writes";

interface Options {
  /** Sent as JSON, or as it is if it is a form or a file. */
  body?: unknown;
  headers?: Record<string, string>;
  signal?: AbortSignal;
}

interface Answer<Data> {
  data: Data;
  /** Of a write. */
  changeSetId: number;
}

async function problemIn(response: Response): Promise<Problem> {
  if (response.status === 401)
    return new Problem(401, "You have been signed out. Sign in again in another tab, then retry.");
  const members = (await response.json().catch(() => ({}))) as { detail?: string };
  return new Problem(response.status, members.detail ?? `The server answered with status ${response.status}.`, members);
}

type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";

/** Calls the API as the signed-in user. Every failure is thrown as a `Problem` whose message can be shown. */
export async function request(
  method: Method,
  path: string,
  { body, headers, signal }: Options = {},
): Promise<Response> {
  const isJson = body !== undefined && !(body instanceof FormData || body instanceof Blob);
  const answer = fetch(`/api/${path}`, {
    method,
    signal,
    headers: {
      Accept: "application/json",
      [PORTAL_HEADER]: "1",
      ...(isJson && { "Content-Type": "application/json" }),
      ...headers,
    },
    body: isJson ? JSON.stringify(body) : body,
  });
  if (method !== "GET") noteWrite(answer);
  const response = await answer.catch((error: unknown) => {
    throw signal?.aborted ? error : new Problem(0, "Muster cannot be reached. Check the connection, then retry.");
  });
  if (!response.ok) throw await problemIn(response);
  return response;
}

/** A `request` whose answer is JSON. */
export async function api<Data = undefined>(method: Method, path: string, options?: Options): Promise<Answer<Data>> {
  const response = await request(method, path, options);
  const data = (response.status === 204 ? undefined : await response.json()) as Data;
  return { data, changeSetId: Number(response.headers.get("Change-Set-Id")) };
}
